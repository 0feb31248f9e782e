// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"

namespace sipgeo {

/// What the Vias say: which transaction a message belongs to, and which request a proxy made it from. Each
/// look-up takes a bounded number of steps, however often a Call-ID recurs.
class Transactions {
public:
    /// The record of the message that `record` repeats byte for byte; null if it is new.
    [[nodiscard]] const Record* original_of(const sip::Message& message, const Record& record) const;

    /// Makes a new request known, and gives the nearest earlier hop that its Vias name.
    EarlierHop add_request(const sip::Message& request, Record& record);

    /// The request that a response answers.
    [[nodiscard]] Record* request_of(const sip::Message& response, const Host* responder,
                                     uint16_t port) const;

    /// Sets the links of a new response to `request`, which may be null.
    void add_response(const sip::Message& response, const Record* request, Record& record);

private:
    /// The latest record under each of several kinds of key.
    DigestMap<Record*> latest_;
};

} // namespace sipgeo
