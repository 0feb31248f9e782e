// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"
#include "geo/shape.h"

#include <optional>
#include <vector>

namespace sipgeo::location {

/// Latitude, longitude and altitude; or in a relative offset east, north and up.
struct Coordinates {
    Number first;
    Number second;
    std::optional<Number> third;

    [[nodiscard]] Bytes bytes() const { return through(first.bytes, third.value_or(second).bytes); }
};

/// Where a shape is on Earth.
struct Region {
    geo::Shape shape;
    geo::Measures measures;
    /// "Circle 48.2082, 16.3738 ±25 m"
    std::string description;

    explicit Region(geo::Shape sound_shape);
};

/// To a tenth of a metre, and upwards: a region must never look smaller than it is (RFC 7459 §5).
std::string describe_uncertainty(double metres);

/// Ends a finding whose fault costs the shape its position.
inline constexpr Bytes kNoPosition = "; there is no position";

/// A shape as it was sent.
struct Shape {
    Sent<geo::Kind> kind;
    Bytes bytes;
    std::optional<Text> crs;
    std::optional<Coordinates> centre;
    std::vector<Coordinates> vertices;
    /// In metres and degrees, whatever unit was sent.
    geo::BySize<std::optional<Number>> size;
    /// Every part that the kind needs was read, and none is in doubt.
    bool readable = false;
    /// Its positions were read, and are worth showing even if a size is not.
    bool stands_without_size = false;
    /// Only a shape that makes sense has one. Nothing is worked out for any other.
    std::optional<Region> region;
};

} // namespace sipgeo::location
