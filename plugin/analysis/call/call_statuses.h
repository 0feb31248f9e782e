// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"
#include "base/digest_map.h"

namespace sipgeo {

/// How each call ended for its caller.
class CallStatuses {
public:
    void add_request(const sip::Message& request, const Record& record);
    /// `request` is null where it was not captured.
    void add_response(const sip::Message& response, const Record* request);

    /// That of a call's INVITE, or failing that of its `method`; zero while there is none.
    [[nodiscard]] unsigned final_status(Bytes call_id, Bytes method) const;

private:
    struct Outcome {
        uint16_t status = 0;
        /// How many hops from the caller it was seen.
        uint8_t depth = 0;
    };

    DigestMap<Outcome> outcomes_;
};

} // namespace sipgeo
