// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/waiting_requests.h"

namespace sipgeo {

/// Finds the request that a B2BUA made another from. Nothing on the wire says so for certain, so it goes by
/// clues, and only where exactly one request fits: a missing link is better than a wrong one. docs/links.md
/// has the rules.
class B2buaHops {
public:
    explicit B2buaHops(Hosts& hosts) : hosts_(hosts) {}

    /// If `record` is on a known leg already, only that leg's call is searched.
    EarlierHop find(const sip::Message& request, const Record& record);

    /// Lets a request that has its leg be found.
    void add(const sip::Message& request, Record& record);

    /// An ACK shows that its INVITE has a final response, even where the capture missed that.
    void note_ack(const sip::Message& ack, const Host* receiver, Time now);

    /// An INVITE has got a 2xx.
    void note_answer(const Record& invite);

private:
    Hosts& hosts_;
    WaitingRequests waiting_;
    /// The latest INVITE of each caller that a host has answered itself.
    DigestMap<const Record*> answered_;
};

} // namespace sipgeo
