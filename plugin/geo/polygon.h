// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "geo/earth.h"

#include <span>
#include <utility>
#include <vector>

namespace sipgeo::geo {

/// A ring as a flat figure in space (RFC 7459 appendix B), where the antimeridian and the poles are
/// places like any other.
class Polygon {
public:
    /// At least three corners, each once.
    explicit Polygon(std::span<const Position> ring);

    [[nodiscard]] double area() const { return twice_area_.length() / 2; }
    /// Whether the corners enclose anything, or lie along one line.
    [[nodiscard]] bool has_area() const;
    /// As seen from above. The sign of the area cannot tell, since the normal turns over with the ring.
    [[nodiscard]] bool is_clockwise() const { return twice_area_.dot(up_) < 0; }
    /// The indices of the first corners of two edges that cross or touch.
    [[nodiscard]] std::optional<std::pair<size_t, size_t>> crossing() const;

    // These two need has_area().
    [[nodiscard]] Vector normal() const { return twice_area_ * (1 / twice_area_.length()); }
    [[nodiscard]] Vector centroid() const;

private:
    /// Corners are kept relative to their mean, so that products lose no digits.
    Vector origin_;
    std::vector<Vector> corners_;
    Vector up_;
    Vector twice_area_;
};

/// Whether two positions are the same spot on the ground, however their longitudes are written.
bool same_spot(const Position& a, const Position& b);

} // namespace sipgeo::geo
