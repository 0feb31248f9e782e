// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/rules/judge.h"

#include <algorithm>

namespace sipgeo {

/// All that is known of one message. Each phase is made from those before it, and changes none of them.
class Analysis {
public:
    Analysis(Message read, Placement placed, const Settings& settings)
        : message(std::move(read)), placement(placed), verdicts(judge(message, placement.record, settings)) {}
    Analysis(const Analysis&) = delete;
    Analysis& operator=(const Analysis&) = delete;

    const Message message;
    const Placement placement;
    const Verdicts verdicts;

    /// Whether it has to do with location, by what it says or by what it lacks.
    [[nodiscard]] bool is_relevant() const { return message.relevant || !verdicts.findings.empty(); }
    [[nodiscard]] const std::vector<Claim>& claims() const { return verdicts.claims.all(); }
    [[nodiscard]] const Claim* best() const { return verdicts.claims.best(); }
    [[nodiscard]] const Fetch* answered_fetch() const {
        return sipgeo::answered_fetch(message, placement.record);
    }

    /// Calls `visit` with each finding, wherever it sits.
    template <class Visit>
    void for_each_finding(Visit visit) const {
        std::ranges::for_each(message.findings, visit);
        std::ranges::for_each(verdicts.findings, visit);
        for (const Value& value : message.values) {
            std::ranges::for_each(value.sent.findings, visit);
            std::ranges::for_each(verdicts.claims.of(value).findings, visit);
        }
        for (const std::list<Body>* bodies : {&message.bodies.locations, &message.bodies.others}) {
            for (const Body& body : *bodies) {
                std::ranges::for_each(body.findings, visit);
                if (body.document)
                    std::ranges::for_each(body.document->findings, visit);
            }
        }
    }
};

} // namespace sipgeo
