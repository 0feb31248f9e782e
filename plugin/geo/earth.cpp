// SPDX-License-Identifier: GPL-2.0-or-later
#include "geo/earth.h"

namespace sipgeo::geo {
namespace {

constexpr double kMajor = 6378137;
constexpr double kFlattening = 1 / 298.257223563;
constexpr double kMinor = kMajor * (1 - kFlattening);
constexpr double kEccentricity2 = kFlattening * (2 - kFlattening);
// RFC 7459 appendix A prints a product here, which moves a point at 45 degrees by 142 m.
constexpr double kSecondEccentricity2 = kEccentricity2 / (1 - kEccentricity2);

constexpr int kMaxIterations = 200;
constexpr double kConverged = 1e-13;
constexpr double kOnAxisMetres = 1e-6;

double square(double x) {
    return x * x;
}

struct Angle {
    double sin;
    double cos;

    explicit Angle(double radians) : sin(std::sin(radians)), cos(std::cos(radians)) {}
};

Angle reduced_latitude(double lat) {
    return Angle(std::atan2((1 - kFlattening) * std::sin(radians(lat)), std::cos(radians(lat))));
}

/// Vincenty's series (1975) for the geodesic that crosses the equator at azimuth alpha. Arcs are on
/// the auxiliary sphere, and `cos_mid` is the cosine of twice the arc from the equator to the midpoint.
class Geodesic {
public:
    explicit Geodesic(double sin_alpha)
        : sin_alpha_(sin_alpha), cos2_alpha_(1 - square(sin_alpha)), u2_(cos2_alpha_ * kSecondEccentricity2) {
    }

    [[nodiscard]] double metres_per_radian() const {
        return kMinor * (1 + u2_ / 16384 * (4096 + u2_ * (-768 + u2_ * (320 - 175 * u2_))));
    }

    [[nodiscard]] double arc_excess(double arc, double cos_mid) const {
        const double b = u2_ / 1024 * (256 + u2_ * (-128 + u2_ * (74 - 47 * u2_)));
        const Angle a(arc);
        const double third = b / 6 * cos_mid * (4 * square(a.sin) - 3) * (4 * square(cos_mid) - 3);
        return b * a.sin * (cos_mid + b / 4 * (a.cos * (2 * square(cos_mid) - 1) - third));
    }

    [[nodiscard]] double longitude_excess(double arc, double cos_mid) const {
        const double c = kFlattening / 16 * cos2_alpha_ * (4 + kFlattening * (4 - 3 * cos2_alpha_));
        const Angle a(arc);
        return (1 - c) * kFlattening * sin_alpha_ *
               (arc + c * a.sin * (cos_mid + c * a.cos * (2 * square(cos_mid) - 1)));
    }

private:
    double sin_alpha_;
    double cos2_alpha_;
    double u2_;
};

} // namespace

Vector up_at(const Position& position) {
    const Angle lat(radians(position.lat));
    const Angle lon(radians(position.lon));
    return {lat.cos * lon.cos, lat.cos * lon.sin, lat.sin};
}

Vector to_vector(const Position& position) {
    const Vector up = up_at(position);
    const double normal = kMajor / std::sqrt(1 - kEccentricity2 * square(up.z));
    return up * (normal + position.alt.value_or(0)) - Vector{0, 0, normal * kEccentricity2 * up.z};
}

Position to_position(Vector vector) {
    const double p = std::hypot(vector.x, vector.y);
    const Angle u(
        std::atan2((1 - kFlattening) * vector.z * (1 + kSecondEccentricity2 * kMinor / vector.length()), p));
    const double lat = std::atan2(vector.z + kSecondEccentricity2 * kMinor * u.sin * square(u.sin),
                                  p - kEccentricity2 * kMajor * u.cos * square(u.cos));
    // The RFC's altitude is a square root, which can never be below the ellipsoid.
    const Angle phi(lat);
    const double alt =
        p * phi.cos + vector.z * phi.sin - kMajor * std::sqrt(1 - kEccentricity2 * square(phi.sin));
    // On the axis, x and y are rounding errors, which differ from one mathematics library to the next.
    return {degrees(lat), p < kOnAxisMetres ? 0 : degrees(std::atan2(vector.y, vector.x)), alt};
}

double distance(const Position& from, const Position& to) {
    const Angle u1 = reduced_latitude(from.lat);
    const Angle u2 = reduced_latitude(to.lat);
    const double lon_difference = radians(std::remainder(to.lon - from.lon, 360));
    double lambda = lon_difference;
    for (int i = 0; i < kMaxIterations; ++i) {
        const Angle l(lambda);
        const double sin_arc = std::hypot(u2.cos * l.sin, u1.cos * u2.sin - u1.sin * u2.cos * l.cos);
        const double cos_arc = u1.sin * u2.sin + u1.cos * u2.cos * l.cos;
        if (sin_arc == 0)
            break;
        const double arc = std::atan2(sin_arc, cos_arc);
        const double sin_alpha = u1.cos * u2.cos * l.sin / sin_arc;
        const double cos_mid =
            square(sin_alpha) < 1 ? cos_arc - 2 * u1.sin * u2.sin / (1 - square(sin_alpha)) : 0;
        const Geodesic line(sin_alpha);
        const double next = lon_difference + line.longitude_excess(arc, cos_mid);
        if (std::abs(next - lambda) < kConverged)
            return line.metres_per_radian() * (arc - line.arc_excess(arc, cos_mid));
        lambda = next;
    }
    const Vector a = up_at(from);
    const Vector b = up_at(to);
    return (kMajor + kMinor) / 2 * std::atan2(a.cross(b).length(), a.dot(b));
}

Position travel(const Position& from, double bearing, double metres) {
    const Angle u(reduced_latitude(from.lat));
    const Angle azimuth(radians(bearing));
    const double from_equator = std::atan2(u.sin, u.cos * azimuth.cos);
    const double sin_alpha = u.cos * azimuth.sin;
    const Geodesic line(sin_alpha);

    const double plain_arc = metres / line.metres_per_radian();
    double arc = plain_arc;
    // Each round gains nearly three digits.
    for (int i = 0; i < 5; ++i)
        arc = plain_arc + line.arc_excess(arc, std::cos(2 * from_equator + arc));

    const Angle a(arc);
    const double lat =
        std::atan2(u.sin * a.cos + u.cos * a.sin * azimuth.cos,
                   (1 - kFlattening) * std::hypot(sin_alpha, u.sin * a.sin - u.cos * a.cos * azimuth.cos));
    const double lambda = std::atan2(a.sin * azimuth.sin, u.cos * a.cos - u.sin * a.sin * azimuth.cos);
    const double lon =
        from.lon + degrees(lambda - line.longitude_excess(arc, std::cos(2 * from_equator + arc)));
    return {degrees(lat), std::remainder(lon, 360), from.alt};
}

} // namespace sipgeo::geo
