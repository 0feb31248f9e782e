// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"
#include "base/digest_map.h"

namespace sipgeo {

/// The latest request with a position, for each party of a leg: at each sender, and at any.
class Positions {
public:
    void add(const Record& request);

    /// That of the same party at the same sender, or else at any; or null.
    [[nodiscard]] const Record* before(const Record& request) const;

private:
    /// All but Leg::latest_position, so that a leg with one position needs no entry.
    DigestMap<const Record*> older_;
};

} // namespace sipgeo
