// SPDX-License-Identifier: GPL-2.0-or-later
#include "geo/outline.h"

#include <algorithm>

namespace sipgeo::geo {
namespace {

/// A circle drawn in such steps lacks 0.13 % of its area.
constexpr double kStepDegrees = 5;

/// Goes from one bearing to another, both included.
void add_arc(Ring& ring, const Position& centre, double radius, double from, double to) {
    const int steps = static_cast<int>(std::ceil(std::abs(to - from) / kStepDegrees));
    for (int i = 0; i <= steps; ++i)
        ring.push_back(travel(centre, from + (to - from) * i / steps, radius));
}

Ring ellipse(const Position& centre, double major, double minor, double orientation) {
    Ring ring;
    for (int step = 0; step * kStepDegrees < 360; ++step) {
        const double along = major * std::cos(radians(step * kStepDegrees));
        const double left = minor * std::sin(radians(step * kStepDegrees));
        ring.push_back(
            travel(centre, orientation - degrees(std::atan2(left, along)), std::hypot(along, left)));
    }
    return ring;
}

std::vector<Ring> arc_band(const Shape& shape) {
    const double inner = shape.size[Size::InnerRadius];
    const double outer = shape.size[Size::OuterRadius];
    const double start = std::fmod(shape.size[Size::StartAngle], 360);
    const double end = start + shape.size[Size::OpeningAngle];
    if (shape.size[Size::OpeningAngle] > 359.999) {
        std::vector<Ring> rings{ellipse(shape.centre, outer, outer, 0)};
        if (inner > 0)
            std::ranges::reverse(rings.emplace_back(ellipse(shape.centre, inner, inner, 0)));
        return rings;
    }
    Ring ring;
    add_arc(ring, shape.centre, outer, end, start);
    if (inner > 0)
        add_arc(ring, shape.centre, inner, start, end);
    else
        ring.push_back(shape.centre);
    return {ring};
}

/// Adds the points between `from` and `to` that a long edge, or one near a pole, needs to keep its course.
void add_between(Ring& ring, const Position& from, const Position& to, int halvings_left) {
    constexpr double kLongestStepDegrees = 1;
    const double step =
        std::max(std::abs(to.lat - from.lat), std::abs(std::remainder(to.lon - from.lon, 360)));
    const bool stays_at_pole = std::abs(from.lat) == 90 && to.lat == from.lat;
    if (halvings_left == 0 || stays_at_pole || step <= kLongestStepDegrees)
        return;
    Position middle = to_position((to_vector(from) + to_vector(to)) * 0.5);
    middle.alt.reset();
    add_between(ring, from, middle, halvings_left - 1);
    ring.push_back(middle);
    add_between(ring, middle, to, halvings_left - 1);
}

Ring densify(const Ring& corners) {
    // Enough for an edge that passes close by a pole, and fewer where there are many edges to pay for.
    const int halvings = corners.size() <= 160 ? 8 : 4;
    Ring ring;
    for (size_t i = 0; i < corners.size(); ++i) {
        ring.push_back(corners[i]);
        add_between(ring, corners[i], corners[(i + 1) % corners.size()], halvings);
    }
    return ring;
}

std::vector<Ring> corners_of(const Shape& shape) {
    const BySize<double>& size = shape.size;
    switch (shape.kind) {
    case Kind::Point:
        break;
    case Kind::Circle:
    case Kind::Sphere:
        return {ellipse(shape.centre, size[Size::Radius], size[Size::Radius], 0)};
    case Kind::Ellipse:
    case Kind::Ellipsoid:
        return {ellipse(shape.centre, size[Size::SemiMajor], size[Size::SemiMinor], size[Size::Orientation])};
    case Kind::ArcBand:
        return arc_band(shape);
    case Kind::Polygon:
    case Kind::Prism:
        return {shape.ring};
    }
    return {};
}

} // namespace

std::vector<Ring> outline(const Shape& shape) {
    constexpr double kSmallestArea = 1e-3;
    if (measure(shape).area.value_or(0) < kSmallestArea)
        return {};
    std::vector<Ring> rings = corners_of(shape);
    std::ranges::transform(rings, rings.begin(), densify);
    return rings;
}

} // namespace sipgeo::geo
