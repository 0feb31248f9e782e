// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"

namespace sipgeo {

/// How soon a node passes a request on, unless it has something to wait for.
inline constexpr std::chrono::seconds kQuick(2);

using Candidates = std::vector<Record*>;

/// Holds one request that a B2BUA may have sent against the requests that it may have been made from.
class Outbound {
public:
    Outbound(const sip::Message& request, const Record& record, const Hosts& hosts)
        : request_(request), record_(record), hosts_(hosts) {}

    /// Whether it can come from `inbound` at all, directly or past hops that the capture missed.
    [[nodiscard]] bool may_follow(const Record& inbound, Evidence evidence) const;

    /// Whether `inbound` is known to have reached the node that sent it.
    [[nodiscard]] bool at_same_node(const Record& inbound) const;

    [[nodiscard]] bool has_same_body(const Record& inbound) const;
    [[nodiscard]] bool has_same_uri(const Record& inbound) const;
    /// The same body, or the same reference.
    [[nodiscard]] bool has_same_location(const Record& inbound) const;
    /// The same caller, asking for the same service.
    [[nodiscard]] bool has_same_parties(const Record& inbound) const;

    /// Whether a request of another call has just come to need a next hop, while `inbound` was ringing
    /// already or has a location of its own that this one lacks.
    [[nodiscard]] bool is_outrivalled(const Record& inbound, const Candidates& others) const;

    /// The only one of `candidates` that fits; nothing if they are of several calls. Within one call it gives
    /// an earlier hop even where it cannot say that this is the adjacent one.
    [[nodiscard]] EarlierHop choose(Candidates candidates, Evidence evidence) const;

private:
    [[nodiscard]] bool has_same_via(const Record& inbound, Evidence evidence) const;
    [[nodiscard]] bool returns_with_another_caller(const Record& inbound) const;
    [[nodiscard]] bool has_another_ones_via(const Record& inbound) const;
    [[nodiscard]] bool is_later_in_dialog(const Record& inbound) const;
    [[nodiscard]] bool runs_backwards(const Record& inbound) const;
    [[nodiscard]] bool is_out_of_turn(const Record& inbound) const;
    [[nodiscard]] bool is_another_call(const Record& inbound) const;
    [[nodiscard]] bool may_cross_addresses(const Record& inbound, Evidence evidence) const;
    [[nodiscard]] bool is_adjacent(const Record& inbound) const;

    const sip::Message& request_;
    const Record& record_;
    const Hosts& hosts_;
};

/// A Call-ID can be reused, and a body or a caller can be another call's too.
bool is_made_for_one_call(Evidence evidence);

/// What a body is known by as a clue; zero for a default location, which many calls are given.
Digest body_clue(const BodyDigest& body);

} // namespace sipgeo
