// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/analysis.h"

namespace sipgeo {

bool Analysis::asks_for_location() const {
    const Record* record = placement.record;
    return record != nullptr && record->fetch != nullptr && !record->in_dialog && answered_fetch() == nullptr;
}

/// A hop that has lost the location may break no rule, and is still where the request ended up.
bool Analysis::follows_location() const {
    const Record* record = placement.record;
    return record != nullptr && record->is_request && record->earlier != nullptr &&
           record->earlier->location().has_location() && record->call->summary;
}

std::optional<double> Analysis::moved() const {
    if (!verdicts.moved_from)
        return std::nullopt;
    return geo::distance(*verdicts.moved_from, verdicts.claims.best_region()->measures.centroid);
}

std::vector<const Finding*> Analysis::findings() const {
    std::vector<const Finding*> all;
    const auto add = [&all](const Findings& list) {
        for (const Finding& finding : list)
            all.push_back(&finding);
    };
    const auto add_body = [&](const Body& body) {
        add(body.findings);
        if (body.document)
            add(body.document->findings);
    };
    add(message.findings);
    add(verdicts.findings);
    for (const Value& value : message.values) {
        add(value.sent.findings);
        add(verdicts.claims.of(value).findings);
    }
    for (const Body& body : message.bodies.locations) {
        add_body(body);
        add(verdicts.claims.findings_on(body));
    }
    std::ranges::for_each(message.bodies.others, add_body);
    return all;
}

std::vector<const Finding*> Analysis::own_findings() const {
    std::vector<const Finding*> own = findings();
    if (placement.record == nullptr)
        return own;
    // What a hop adds, it appends; so the first of each rule are the old ones.
    for (const FaultOrigin& fault : placement.record->location().faults) {
        size_t seen = 0;
        std::erase_if(own, [&](const Finding* finding) {
            return finding->rule == fault.rule && seen++ < fault.passed_on;
        });
    }
    return own;
}

} // namespace sipgeo
