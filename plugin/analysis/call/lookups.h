// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"
#include "base/digest_map.h"

#include <deque>

namespace sipgeo {

/// Ties LoST queries to the emergency INVITEs that wait for them, and their answers to the INVITEs that go
/// on.
class Lookups {
public:
    explicit Lookups(const Hosts& hosts) : hosts_(hosts) {}

    /// `record` is of an INVITE that starts a leg of an emergency call, and has its links and details.
    void add_invite(const Message& invite, Record& record);
    /// `call` has fetched the locations in `answer`.
    static void add_fetched(const Message& answer, Call& call);
    void add_query(Exchange& exchange);

    /// `host` has sent an INVITE, by `frame`, that is linked to no earlier hop or that the capture missed.
    void note_unlinked(const Host& host, Frame frame) { unlinked_by_[digest(host.number)] = frame; }

    /// The frame of the failed mapping or fetch for which `invite` is refused with `status`; or zero.
    [[nodiscard]] Frame failure_behind(const Record& invite, unsigned status) const;

private:
    [[nodiscard]] bool is_at(const Record& invite, const Host& host) const;
    void drop_oldest(Time now);
    void tie_by_identifier(Exchange& exchange) const;
    void tie_by_circumstance(Exchange& exchange);
    [[nodiscard]] std::vector<const Exchange*> lookups_for(const Record& record, const Routed& routed) const;

    [[nodiscard]] bool may_ask_for(const Host& client, const Record& invite) const;
    [[nodiscard]] bool may_have_sent_on(const Record& invite) const;

    const Hosts& hosts_;
    /// INVITEs in a row that have no Route share one.
    std::deque<Routed> routes_;
    /// Oldest first. Some may have been forwarded or answered since.
    std::deque<const Record*> waiting_;
    /// Until then, an INVITE that `waiting_` had no room for may be the cause of a query.
    std::optional<Time> crowded_until_;
    DigestMap<const Record*> invite_with_id_;
    DigestMap<const Exchange*> lookup_with_id_;
    /// The latest query of each host that had no call waiting: a phone may ask before it calls.
    DigestMap<const Exchange*> asked_ahead_;
    /// The latest query of each host for each place that more than time has tied.
    DigestMap<const Exchange*> asked_for_place_;
    DigestMap<Frame> unlinked_by_;
};

} // namespace sipgeo
