// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/rules/claims.h"

namespace sipgeo {

struct Movement {
    /// The same party's best position before; absent if there is none.
    std::optional<geo::Position> from;
    Findings findings;
};

/// How far the location moved within its dialog, and whether the update came too soon.
Movement measure_movement(const Message& message, const Record* record, const Claims& claims);

} // namespace sipgeo
