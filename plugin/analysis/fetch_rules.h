// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"

#include <optional>
#include <string>

namespace sipgeo {

/// What a message in a fetch gives.
struct FetchOutcome {
    std::string text;
    bool failed = false;
};

/// Nothing for a message that leaves its fetch open. Needs the claims.
std::optional<FetchOutcome> fetch_outcome(const Analysis& analysis);

/// The rules on fetching a reference. Needs the claims.
void check_fetch(Analysis& analysis);

/// Sets how far the location moved within its dialog, and checks the rate of updates. Needs the claims.
void check_movement(Analysis& analysis);

} // namespace sipgeo
