// SPDX-License-Identifier: GPL-2.0-or-later
#include "geo/polygon.h"

#include <algorithm>

namespace sipgeo::geo {
namespace {

constexpr double kMillimetre = 1e-3;

struct Flat {
    double x;
    double y;
};

struct Edge {
    Flat from;
    Flat to;
    Flat low;
    Flat high;

    Edge(Flat a, Flat b)
        : from(a),
          to(b), low{std::min(a.x, b.x), std::min(a.y, b.y)}, high{std::max(a.x, b.x), std::max(a.y, b.y)} {}

    [[nodiscard]] double side_of(Flat p) const {
        return (to.x - from.x) * (p.y - from.y) - (to.y - from.y) * (p.x - from.x);
    }
    [[nodiscard]] bool separates_ends_of(const Edge& o) const { return side_of(o.from) * side_of(o.to) <= 0; }
    [[nodiscard]] bool meets(const Edge& o) const {
        return low.x <= o.high.x && o.low.x <= high.x && low.y <= o.high.y && o.low.y <= high.y &&
               separates_ends_of(o) && o.separates_ends_of(*this);
    }
};

} // namespace

Polygon::Polygon(std::span<const Position> ring) {
    for (const Position& corner : ring) {
        corners_.push_back(to_vector(corner));
        origin_ = origin_ + corners_.back() * (1.0 / static_cast<double>(ring.size()));
    }
    up_ = up_at(to_position(origin_));
    for (Vector& corner : corners_)
        corner = corner - origin_;
    for (size_t i = 0; i < corners_.size(); ++i)
        twice_area_ = twice_area_ + corners_[i].cross(corners_[(i + 1) % corners_.size()]);
}

bool Polygon::has_area() const {
    // Corners along one geodesic span an upright sliver, so only the area seen from above counts.
    double reach = 0;
    for (const Vector corner : corners_)
        reach = std::max(reach, corner.length());
    return std::abs(twice_area_.dot(up_)) > reach * kMillimetre;
}

std::optional<std::pair<size_t, size_t>> Polygon::crossing() const {
    const Vector across = up_.cross(std::abs(up_.z) < 0.5 ? Vector{0, 0, 1} : Vector{1, 0, 0});
    const Vector along = up_.cross(across);
    const auto from_above = [&](size_t i) {
        const Vector corner = corners_[i % corners_.size()];
        return Flat{corner.dot(across), corner.dot(along)};
    };
    std::vector<Edge> edges;
    for (size_t i = 0; i < corners_.size(); ++i)
        edges.emplace_back(from_above(i), from_above(i + 1));

    for (size_t i = 0; i < edges.size(); ++i) {
        const size_t end = i == 0 ? edges.size() - 1 : edges.size();
        for (size_t j = i + 2; j < end; ++j)
            if (edges[i].meets(edges[j]))
                return std::pair(i, j);
    }
    return std::nullopt;
}

Vector Polygon::centroid() const {
    const Vector unit = normal();
    Vector weighted;
    for (size_t i = 0; i < corners_.size(); ++i) {
        const Vector a = corners_[i];
        const Vector b = corners_[(i + 1) % corners_.size()];
        weighted = weighted + (a + b) * a.cross(b).dot(unit);
    }
    const Vector centre = weighted * (1 / (3 * twice_area_.length()));
    // The RFC takes the mean height of the corners over the plane, which is the origin's.
    return origin_ + centre - unit * centre.dot(unit);
}

bool same_spot(const Position& a, const Position& b) {
    return (to_vector({a.lat, a.lon, {}}) - to_vector({b.lat, b.lon, {}})).length() < kMillimetre;
}

} // namespace sipgeo::geo
