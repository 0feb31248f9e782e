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

struct Box {
    Flat low;
    Flat high;

    [[nodiscard]] Box with(const Box& o) const {
        return {{std::min(low.x, o.low.x), std::min(low.y, o.low.y)},
                {std::max(high.x, o.high.x), std::max(high.y, o.high.y)}};
    }
    [[nodiscard]] bool overlaps(const Box& o) const {
        return low.x <= o.high.x && o.low.x <= high.x && low.y <= o.high.y && o.low.y <= high.y;
    }
};

struct Edge {
    Flat from;
    Flat to;
    Box box;

    Edge(Flat a, Flat b) : from(a), to(b), box(Box{a, a}.with({b, b})) {}

    [[nodiscard]] double side_of(Flat p) const {
        return (to.x - from.x) * (p.y - from.y) - (to.y - from.y) * (p.x - from.x);
    }
    [[nodiscard]] bool separates_ends_of(const Edge& o) const { return side_of(o.from) * side_of(o.to) <= 0; }
    [[nodiscard]] bool meets(const Edge& o) const {
        return box.overlaps(o.box) && separates_ends_of(o) && o.separates_ends_of(*this);
    }
};

/// Whether the ring goes round the origin once and never turns back, so that each edge has a sector to
/// itself.
bool is_star_shaped(std::span<const Edge> edges) {
    // Twice the area of a sector, in square metres. Below it, rounding could decide.
    constexpr double kClearTurn = 1e-3;
    const double sense = edges.front().side_of({0, 0}) < 0 ? -1 : 1;
    size_t rounds = 0;
    for (const Edge& edge : edges) {
        if (edge.side_of({0, 0}) * sense < kClearTurn)
            return false;
        rounds += edge.from.y < 0 && edge.to.y >= 0 ? 1 : 0;
    }
    return rounds == 1;
}

/// Edges that follow each other lie together, so one look at the box around a run of them rules most out.
std::optional<std::pair<size_t, size_t>> first_crossing(std::span<const Edge> edges) {
    constexpr size_t kRun = 32;
    std::vector<Box> runs;
    for (size_t i = 0; i < edges.size(); ++i) {
        if (i % kRun == 0)
            runs.push_back(edges[i].box);
        runs.back() = runs.back().with(edges[i].box);
    }
    for (size_t i = 0; i < edges.size(); ++i) {
        const size_t end = i == 0 ? edges.size() - 1 : edges.size();
        for (size_t run = (i + 2) / kRun; run < runs.size(); ++run) {
            if (!runs[run].overlaps(edges[i].box))
                continue;
            for (size_t j = std::max(i + 2, run * kRun); j < std::min(end, (run + 1) * kRun); ++j)
                if (edges[i].meets(edges[j]))
                    return std::pair(i, j);
        }
    }
    return std::nullopt;
}

} // namespace

Polygon::Polygon(std::span<const Position> ring) {
    corners_.reserve(ring.size());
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
    edges.reserve(corners_.size());
    for (size_t i = 0; i < corners_.size(); ++i)
        edges.emplace_back(from_above(i), from_above(i + 1));
    return is_star_shaped(edges) ? std::nullopt : first_crossing(edges);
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
    // Eleven centimetres.
    constexpr double kClearlyApart = 1e-6;
    return std::abs(a.lat - b.lat) < kClearlyApart &&
           (to_vector({a.lat, a.lon, {}}) - to_vector({b.lat, b.lon, {}})).length() < kMillimetre;
}

} // namespace sipgeo::geo
