// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "geo/earth.h"

#include <array>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

namespace sipgeo::geo {

/// The shapes of RFC 5491.
enum class Kind : uint8_t { Point, Circle, Ellipse, ArcBand, Polygon, Sphere, Ellipsoid, Prism };

inline constexpr auto kKindNames = std::to_array<std::pair<Kind, std::string_view>>({
    {Kind::Point, "Point"},
    {Kind::Circle, "Circle"},
    {Kind::Ellipse, "Ellipse"},
    {Kind::ArcBand, "ArcBand"},
    {Kind::Polygon, "Polygon"},
    {Kind::Sphere, "Sphere"},
    {Kind::Ellipsoid, "Ellipsoid"},
    {Kind::Prism, "Prism"},
});

constexpr std::string_view name(Kind kind) {
    for (const auto& [known, text] : kKindNames)
        if (known == kind)
            return text;
    return {};
}

constexpr bool has_ring(Kind kind) {
    return kind == Kind::Polygon || kind == Kind::Prism;
}

/// A shape's lengths in metres, and its angles in degrees clockwise from north.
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

inline constexpr std::array kSizes{Size::Radius,      Size::SemiMajor,   Size::SemiMinor, Size::VerticalAxis,
                                   Size::InnerRadius, Size::OuterRadius, Size::Height,    Size::Orientation,
                                   Size::StartAngle,  Size::OpeningAngle};

constexpr bool is_angle(Size size) {
    return size == Size::Orientation || size == Size::StartAngle || size == Size::OpeningAngle;
}

template <class T>
class BySize {
public:
    T& operator[](Size size) { return values_.at(static_cast<size_t>(size)); }
    const T& operator[](Size size) const { return values_.at(static_cast<size_t>(size)); }

private:
    std::array<T, kSizes.size()> values_{};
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
