// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/rules/judge.h"

namespace sipgeo {

/// All that is known of one message. Each phase is made from those before it, and changes none of them.
class Analysis {
public:
    Analysis(Message&& read, Placement placed, const Settings& settings)
        : message(std::move(read)), placement(placed), verdicts(judge(message, placement.record, settings)) {}
    Analysis(const Analysis&) = delete;
    Analysis& operator=(const Analysis&) = delete;

    const Message message;
    const Placement placement;
    const Verdicts verdicts;

    /// Whether it has to do with location, by what it says or by what it lacks.
    [[nodiscard]] bool is_relevant() const {
        return has_news() || asks_for_location() || exchange() != nullptr || follows_location();
    }
    /// It is relevant for more than its place in a call.
    [[nodiscard]] bool has_news() const { return message.relevant || !verdicts.findings.empty(); }
    /// Null for a message that belongs to no call.
    [[nodiscard]] const Call* call() const {
        return placement.record != nullptr ? placement.record->call : nullptr;
    }
    /// The LoST or HELD exchange, or the fetch of additional data, that it begins or answers; or null.
    [[nodiscard]] const Exchange* exchange() const {
        return placement.record != nullptr ? placement.record->location().exchange : nullptr;
    }
    /// Null but for an INVITE that starts a leg of an emergency call.
    [[nodiscard]] const Routed* routed() const {
        return placement.record != nullptr ? placement.record->location().routed : nullptr;
    }
    /// In metres, from the same party's best position before.
    [[nodiscard]] std::optional<double> moved() const;
    [[nodiscard]] const std::vector<Claim>& claims() const { return verdicts.claims.all(); }
    [[nodiscard]] const Claim* best() const { return verdicts.claims.best(); }
    [[nodiscard]] const Fetch* answered_fetch() const {
        return sipgeo::answered_fetch(message, placement.record);
    }

    /// Every finding, wherever it sits.
    [[nodiscard]] std::vector<const Finding*> findings() const;
    /// Those that this message brought in, and did not merely pass on from an earlier hop.
    [[nodiscard]] std::vector<const Finding*> own_findings() const;

private:
    [[nodiscard]] bool asks_for_location() const;
    [[nodiscard]] bool follows_location() const;
};

} // namespace sipgeo
