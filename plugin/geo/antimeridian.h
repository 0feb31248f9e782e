// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "geo/outline.h"

#include <vector>

namespace sipgeo::geo {

/// An anticlockwise ring in the plane of longitude and latitude, then its clockwise holes.
using Piece = std::vector<Ring>;

/// Lays an outline flat on the map. It is cut where it crosses the antimeridian, and closed along
/// the map's edge where it surrounds a pole (RFC 7946 §3.1.9).
std::vector<Piece> cut_at_antimeridian(const std::vector<Ring>& outline);

} // namespace sipgeo::geo
