// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/call_statuses.h"

namespace sipgeo {

void CallStatuses::add_request(const sip::Message& request, const Record& record) {
    // A second try, as after a challenge, opens the question again.
    const Digest key = digest(request.call_id, request.method);
    if (!record.in_dialog && record.previous == nullptr && outcomes_.find(key).status >= 300)
        outcomes_[key] = {};
}

void CallStatuses::add_response(const sip::Message& response, const Record* request) {
    if (response.status.value < 200)
        return;
    Outcome& known = outcomes_[digest(response.call_id, response.method)];
    const Outcome outcome{static_cast<uint16_t>(response.status.value),
                          request != nullptr ? request->depth : uint8_t{0}};
    // Neither another branch of a fork nor a failed re-INVITE undoes what the caller was told.
    const bool overrules = known.status / 100 != 2 && outcome.depth <= known.depth &&
                           (request == nullptr || !request->in_dialog);
    if (known.status == 0 || overrules)
        known = outcome;
}

unsigned CallStatuses::final_status(Bytes call_id, Bytes method) const {
    const unsigned status = outcomes_.find(digest(call_id, Bytes("INVITE"))).status;
    return status != 0 ? status : outcomes_.find(digest(call_id, method)).status;
}

} // namespace sipgeo
