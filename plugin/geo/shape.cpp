// SPDX-License-Identifier: GPL-2.0-or-later
#include "geo/shape.h"

#include "geo/polygon.h"

#include <algorithm>

namespace sipgeo::geo {
namespace {

Measures measure_arc_band(const Shape& shape) {
    const double inner = shape.size[Size::InnerRadius];
    const double outer = shape.size[Size::OuterRadius];
    const double opening = radians(shape.size[Size::OpeningAngle]);
    const double offset = outer == 0
                              ? 0
                              : 4 * std::sin(opening / 2) * (outer * outer + outer * inner + inner * inner) /
                                    (3 * opening * (outer + inner));
    const auto to_corner = [&](double radius) {
        return std::hypot(radius * std::cos(opening / 2) - offset, radius * std::sin(opening / 2));
    };
    const double bearing = shape.size[Size::StartAngle] + shape.size[Size::OpeningAngle] / 2;
    return {travel(shape.centre, bearing, offset), std::max(to_corner(inner), to_corner(outer)),
            opening / 2 * (outer * outer - inner * inner)};
}

Measures measure_ring(const Shape& shape) {
    const Polygon polygon(shape.ring);
    const Vector centre = polygon.centroid() + polygon.normal() * (shape.size[Size::Height] / 2);
    double farthest = 0;
    for (const Position& corner : shape.ring)
        farthest = std::max(farthest, (to_vector(corner) - centre).length());
    Position centroid = to_position(centre);
    if (!shape.ring.front().alt)
        centroid.alt.reset();
    return {centroid, farthest, polygon.area()};
}

} // namespace

Measures measure(const Shape& shape) {
    const BySize<double>& size = shape.size;
    switch (shape.kind) {
    case Kind::Point:
        break;
    case Kind::Circle:
    case Kind::Sphere:
        return {shape.centre, size[Size::Radius], std::numbers::pi * size[Size::Radius] * size[Size::Radius]};
    case Kind::Ellipse:
    case Kind::Ellipsoid:
        return {shape.centre,
                std::max({size[Size::SemiMajor], size[Size::SemiMinor], size[Size::VerticalAxis]}),
                std::numbers::pi * size[Size::SemiMajor] * size[Size::SemiMinor]};
    case Kind::ArcBand:
        return measure_arc_band(shape);
    case Kind::Polygon:
    case Kind::Prism:
        return measure_ring(shape);
    }
    return {shape.centre, std::nullopt, std::nullopt};
}

} // namespace sipgeo::geo
