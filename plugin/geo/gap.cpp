// SPDX-License-Identifier: GPL-2.0-or-later
#include "geo/gap.h"

#include "geo/outline.h"

#include <algorithm>
#include <limits>

namespace sipgeo::geo {
namespace {

/// In degrees, by the shorter way.
double east_of(const Position& origin, const Position& position) {
    return std::remainder(position.lon - origin.lon, 360);
}

bool spans_half_the_globe(const Ring& ring) {
    return std::ranges::any_of(
        ring, [&](const Position& corner) { return std::abs(east_of(ring.front(), corner)) >= 90; });
}

/// With corners added, so that straight lines in degrees keep within a few metres of its geodesic edges.
Ring along_geodesics(const Ring& ring) {
    constexpr double kLongestStepDegrees = 0.1;
    constexpr double kMostStepsOfEdge = 64;
    Ring dense;
    Position from = ring.back();
    for (const Position& to : ring) {
        const int steps = static_cast<int>(
            std::min(std::abs(east_of(from, to)) / kLongestStepDegrees + 1, kMostStepsOfEdge));
        for (int step = 1; step < steps; ++step)
            dense.push_back(
                to_position(to_vector(from) + (to_vector(to) - to_vector(from)) * (1.0 * step / steps)));
        dense.push_back(to);
        from = to;
    }
    return dense;
}

double gap_to_ring(const Position& position, const Ring& ring) {
    // In a plane around `position`, where a step east is as long as a step north.
    const double narrowing = std::max(std::cos(radians(position.lat)), 1e-6);
    const auto flat = [&](const Position& corner) {
        return Vector{(east_of(position, ring.front()) + east_of(ring.front(), corner)) * narrowing,
                      corner.lat - position.lat};
    };
    bool inside = false;
    Vector nearest{std::numeric_limits<float>::max()};
    Vector from = flat(ring.back());
    for (const Position& corner : ring) {
        const Vector to = flat(corner);
        const Vector edge = to - from;
        if ((from.y > 0) != (to.y > 0) && from.x - from.y * edge.x / edge.y > 0)
            inside = !inside;
        const double along = edge.length() > 0 ? std::clamp(-from.dot(edge) / edge.dot(edge), 0.0, 1.0) : 0;
        if (const Vector foot = from + edge * along; foot.length() < nearest.length())
            nearest = foot;
        from = to;
    }
    return inside ? 0
                  : distance(position, {position.lat + nearest.y, position.lon + nearest.x / narrowing, {}});
}

} // namespace

std::optional<double> gap(const Position& position, const Shape& shape) {
    if (!has_ring(shape.kind)) {
        const Measures measures = measure(shape);
        if (!measures.uncertainty)
            return std::nullopt;
        return std::max(0.0, distance(position, measures.centroid) - *measures.uncertainty);
    }
    if (shape.ring.empty() || spans_half_the_globe(shape.ring))
        return std::nullopt;
    const double least = gap_to_ring(position, shape.ring);
    return least > 0 ? std::min(least, gap_to_ring(position, along_geodesics(shape.ring))) : 0;
}

} // namespace sipgeo::geo
