// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/rules/claims.h"

namespace sipgeo {

/// The third phase: what follows from a message and its place in the capture.
struct Verdicts {
    Claims claims;
    /// What differs from the previous hop, in words.
    std::vector<std::string> changes;
    /// The same party's best position before this one.
    std::optional<geo::Position> moved_from;
    /// It is a request of an emergency call.
    bool emergency = false;
    /// Those that belong to no one value.
    Findings findings;
};

/// The result points into `message`. `record` is null for a message that has no place in the capture.
Verdicts judge(const Message& message, const Record* record, const Settings& settings);

} // namespace sipgeo
