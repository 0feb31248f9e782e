// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include <cmath>
#include <numbers>
#include <optional>

/// Positions and distances on the WGS 84 ellipsoid, in degrees and metres.
namespace sipgeo::geo {

struct Position {
    double lat = 0;
    double lon = 0;
    std::optional<double> alt;

    bool operator==(const Position&) const = default;
};

/// Earth-centred Cartesian coordinates (RFC 7459 appendix A).
struct Vector {
    double x = 0;
    double y = 0;
    double z = 0;

    Vector operator+(Vector o) const { return {x + o.x, y + o.y, z + o.z}; }
    Vector operator-(Vector o) const { return {x - o.x, y - o.y, z - o.z}; }
    Vector operator*(double k) const { return {x * k, y * k, z * k}; }
    [[nodiscard]] double dot(Vector o) const { return x * o.x + y * o.y + z * o.z; }
    [[nodiscard]] Vector cross(Vector o) const {
        return {y * o.z - z * o.y, z * o.x - x * o.z, x * o.y - y * o.x};
    }
    [[nodiscard]] double length() const { return std::sqrt(dot(*this)); }
};

constexpr double radians(double degrees) {
    return degrees * std::numbers::pi / 180;
}
constexpr double degrees(double radians) {
    return radians * 180 / std::numbers::pi;
}

/// A position without altitude lies on the ellipsoid.
Vector to_vector(const Position& position);
/// A pole gets the longitude 0.
Position to_position(Vector vector);

/// The unit vector that points straight up at `position`.
Vector up_at(const Position& position);

/// The length of the geodesic. Between points that are all but opposite it may be 0.2 % off.
double distance(const Position& from, const Position& to);

/// The end of the geodesic that leaves `from` at `bearing`, clockwise from north. Altitude is kept.
Position travel(const Position& from, double bearing, double metres);

} // namespace sipgeo::geo
