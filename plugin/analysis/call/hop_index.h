// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"
#include "base/digest_map.h"

namespace sipgeo {

/// Finds the transaction that a SIP message belongs to, and the hop before it. Each look-up takes a
/// bounded number of steps, however often a Call-ID recurs.
class HopIndex {
public:
    /// The record of the message that `record` repeats byte for byte; null if it is new.
    [[nodiscard]] Record* original_of(const sip::Message& message, const Record& record) const;

    /// Sets the links of a new request.
    void add_request(const sip::Message& message, Record& record);

    /// The request that a response answers.
    [[nodiscard]] Record* request_of(const sip::Message& response, const Endpoint& responder) const;

    /// Sets the links of a new response to `request`, which may be null.
    void add_response(const sip::Message& message, const Record* request, Record& record);

private:
    void link_through_b2bua(const sip::Message& message, Record& record, bool may_link);

    /// The latest record under each of several kinds of key.
    DigestMap<Record*> latest_;
};

} // namespace sipgeo
