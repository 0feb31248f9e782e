// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "geo/shape.h"

namespace sipgeo::geo {

/// How far `position` lies outside `shape`, in metres; zero inside. It errs low: an edge counts both as a
/// geodesic and as a straight line in degrees, and a round shape as the circle around it. Nothing for a
/// Point, or for a ring that spans half the globe.
std::optional<double> gap(const Position& position, const Shape& shape);

} // namespace sipgeo::geo
