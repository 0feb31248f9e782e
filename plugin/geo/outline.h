// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "geo/shape.h"

#include <vector>

namespace sipgeo::geo {

/// Each corner once, with the enclosed ground on its left.
using Ring = std::vector<Position>;

/// The edge of a shape on the ground, in steps short enough to draw as straight lines in longitude and
/// latitude. A full ArcBand has a second ring for its hole. A shape without area has none.
std::vector<Ring> outline(const Shape& shape);

} // namespace sipgeo::geo
