// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/rules/movement.h"

#include "base/number.h"
#include "base/text.h"

namespace sipgeo {
namespace {

/// The request that gave the same target's position before this one.
const Record* update_before(const Message& message, const Record& record, const Claim& best) {
    // Presence can be about anybody. In a call, the entity is often made up anew for each message.
    const bool is_presence = message.is_sip_request("NOTIFY") || message.is_sip_request("PUBLISH");
    const uint32_t entity = best.body != nullptr ? record.location().of(*best.body).entity : 0;
    const Record* before = record.location().position_before;
    // A proxy's copy of an update is not another update.
    for (int step = 0; before != nullptr && step < kMostSteps;
         before = before->location().position_before, ++step)
        if (before->cseq < record.cseq && (!is_presence || before->location().entity == entity))
            return before;
    return nullptr;
}

} // namespace

Movement measure_movement(const Message& message, const Record* record, const Claims& claims) {
    constexpr std::chrono::seconds kShortestInterval(10);
    const Record* before = record != nullptr && claims.best_region() != nullptr
                               ? update_before(message, *record, *claims.best())
                               : nullptr;
    if (before == nullptr)
        return {};
    Movement movement{*before->location().position, {}};

    const std::chrono::duration<double> interval = record->time - before->time;
    const bool is_update = record->location().body_bytes != before->location().body_bytes;
    if (record->emergency && is_update && interval < kShortestInterval && record->earlier == nullptr &&
        record->timed && before->timed)
        movement.findings.add(Rule::EmUpdateRate, message.start_line(),
                              concat("This update comes ", format_rounded(interval.count(), 1),
                                     " s after frame ", before->frame, ", sooner than 10 s"));
    return movement;
}

} // namespace sipgeo
