// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/rules/movement.h"

#include "base/number.h"
#include "base/text.h"

namespace sipgeo {

Movement measure_movement(const Message& message, const Record* record, const Claims& claims) {
    constexpr std::chrono::seconds kShortestInterval(10);
    const Record* before = record != nullptr ? position_before(*record) : nullptr;
    if (before == nullptr || claims.best_region() == nullptr)
        return {};
    Movement movement{geo::distance(*before->location().position, claims.best_region()->measures.centroid),
                      {}};

    const std::chrono::duration<double> interval = record->time - before->time;
    const bool is_update = record->location().bodies != before->location().bodies;
    if (record->emergency && is_update && interval < kShortestInterval && record->previous == nullptr)
        movement.findings.add(Rule::EmUpdateRate, message.start_line(),
                              concat("This update comes ", format_rounded(interval.count(), 1),
                                     " s after frame ", before->frame, ", sooner than 10 s"));
    return movement;
}

} // namespace sipgeo
