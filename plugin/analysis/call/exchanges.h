// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"
#include "base/digest_map.h"

#include <deque>

namespace sipgeo {

/// Keeps the LoST queries, the HELD requests and the fetches of additional data, and what their answers gave.
class Exchanges {
public:
    /// Makes a message's references to additional data known, and marks its location URIs that have expired.
    void add_sip(const Message& message, Record& record);

    /// Starts the fetch of a block if `uri` is a known reference to one; null otherwise.
    Exchange* begin_data_fetch(Bytes uri, const Packet& packet, const Host* client);
    /// Starts an exchange if the body of `request` is a LoST query or a HELD request; null otherwise.
    Exchange* begin_query(const Message& request, const Host* client);
    /// Starts an exchange if `answer` is LoST, although its request held no query that could be read; null
    /// otherwise.
    Exchange* begin_from_answer(const Message& answer, Frame request_in, const Host* client);
    static void finish(Exchange& exchange, const Message& answer);

    /// Notes until when the location URIs in a HELD answer hold.
    void add_leases(const Message& answer);
    /// The lease of a location URI, if it had run out by the time of `packet`; otherwise null.
    [[nodiscard]] const Lease* expired(Digest resource, const Packet& packet) const;

private:
    Exchange& begin(Exchange::Kind kind, const Packet& packet, const Host* client);

    std::deque<Exchange> exchanges_;
    DigestMap<const Record*> data_referrers_;
    std::deque<Lease> leases_;
    DigestMap<const Lease*> lease_of_;
};

} // namespace sipgeo
