// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/rules/claims.h"

namespace sipgeo {

/// What a message in a fetch gives.
struct FetchOutcome {
    std::string text;
    bool failed = false;
};

/// Nothing for a message that is in no fetch, or that leaves its fetch open.
std::optional<FetchOutcome> fetch_outcome(const Message& message, const Record* record, const Claims& claims);

/// The rules on fetching a reference.
Findings check_fetch(const Message& message, const Record* record, const Claims& claims);

} // namespace sipgeo
