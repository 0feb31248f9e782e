// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/findings.h"
#include "location/shape.h"

namespace sipgeo::location {

/// Half the way round the Earth: a larger circle would overlap itself.
inline constexpr double kLongestLength = 20'000'000;

enum class Sizes : uint8_t {
    Sound,
    /// They say nothing, and leave the centre in no doubt.
    Unusable,
    /// They say that the target could be anywhere, or nowhere.
    Fatal,
};

/// Checks those lengths and angles of `shape` that were read.
Sizes check_sizes(const Shape& shape, Findings& findings);

/// What is left of a round shape that lacks a usable size or angle.
Region around_centre(const Shape& shape, const geo::Position& centre);

} // namespace sipgeo::location
