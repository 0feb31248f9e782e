// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/rules/judge.h"

#include "analysis/rules/agreement.h"
#include "analysis/rules/block_rules.h"
#include "analysis/rules/emergency_rules.h"
#include "analysis/rules/fetch_rules.h"
#include "analysis/rules/lost_rules.h"
#include "analysis/rules/movement.h"
#include "analysis/rules/route_rules.h"
#include "analysis/rules/transaction_rules.h"

namespace sipgeo {

Verdicts judge(const Message& message, const Record* record, const Settings& settings) {
    HopChanges hop = compare_with_previous_hop(message, record);
    EmergencyVerdict emergency = check_emergency(message, record);
    Claims claims(message, record, std::move(hop.values), decide_trust(message, record, settings),
                  std::move(emergency.on_bodies));
    Movement movement = measure_movement(message, record, claims);

    Findings findings = std::move(emergency.findings);
    findings.append(std::move(hop.findings));
    findings.append(check_response(message, record));
    findings.append(check_fetch(message, record, claims));
    findings.append(check_agreement(message, record));
    findings.append(std::move(movement.findings));
    findings.append(check_lost_answer(message, record));
    findings.append(check_route(message, record));
    findings.append(check_blocks(message, record));
    return {std::move(claims), std::move(hop.changes), movement.from, emergency.emergency,
            std::move(findings)};
}

} // namespace sipgeo
