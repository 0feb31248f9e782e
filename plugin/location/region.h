// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/findings.h"
#include "location/shape.h"

namespace sipgeo::location {

/// Where a relative offset starts, and the bearing of its second axis (RFC 7035 §4.1).
struct Origin {
    geo::Position position;
    double bearing = 0;
};

/// Checks that a shape makes sense, and places it on Earth. With `origin`, the shape is an offset from it.
std::optional<Region> locate(const Shape& shape, Findings& findings,
                             const std::optional<Origin>& origin = {});

} // namespace sipgeo::location
