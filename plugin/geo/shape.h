// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "geo/earth.h"

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace sipgeo::geo {

/// The shapes of RFC 5491.
enum class Kind : uint8_t { Point, Circle, Ellipse, ArcBand, Polygon, Sphere, Ellipsoid, Prism };

inline constexpr std::array<std::string_view, 8> kKindNames{"Point",   "Circle", "Ellipse",   "ArcBand",
                                                            "Polygon", "Sphere", "Ellipsoid", "Prism"};

constexpr std::string_view name(Kind kind) {
    return kKindNames.at(static_cast<size_t>(kind));
}

constexpr bool has_ring(Kind kind) {
    return kind == Kind::Polygon || kind == Kind::Prism;
}

/// A shape's lengths in metres, then its angles in degrees clockwise from north.
enum class Size : uint8_t {
    Radius,
    SemiMajor,
    SemiMinor,
    VerticalAxis,
    InnerRadius,
    OuterRadius,
    Height,
    Orientation,
    StartAngle,
    OpeningAngle,
};

inline constexpr size_t kSizeCount = static_cast<size_t>(Size::OpeningAngle) + 1;

constexpr bool is_angle(Size size) {
    return size >= Size::Orientation;
}

template <class T>
class BySize {
public:
    T& operator[](Size size) { return values_.at(static_cast<size_t>(size)); }
    const T& operator[](Size size) const { return values_.at(static_cast<size_t>(size)); }

private:
    std::array<T, kSizeCount> values_{};
};

/// A region that makes sense: its numbers are in range, and its ring is simple and anticlockwise.
struct Shape {
    Kind kind = Kind::Point;
    Position centre;
    /// Each corner once.
    std::vector<Position> ring;
    BySize<double> size;
};

/// What RFC 7459 §5 works out. A Point has neither uncertainty nor area.
struct Measures {
    Position centroid;
    /// The radius of the circle, or for a solid the sphere, around the centroid that encloses the shape.
    std::optional<double> uncertainty;
    /// On the ground.
    std::optional<double> area;
};

Measures measure(const Shape& shape);

} // namespace sipgeo::geo
