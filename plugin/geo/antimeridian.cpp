// SPDX-License-Identifier: GPL-2.0-or-later
#include "geo/antimeridian.h"

#include <algorithm>
#include <array>

namespace sipgeo::geo {
namespace {

/// Anticlockwise, as the way round the map's edge goes.
constexpr std::array<Position, 4> kMapCorners{
    {{90, 180, {}}, {90, -180, {}}, {-90, -180, {}}, {-90, 180, {}}}};
constexpr double kWayRound = 362;

/// How far round the map's edge a point is: up the eastern side, then down the western.
double place_on_edge(const Position& point) {
    return point.lon > 0 ? 90 + point.lat : kWayRound / 2 + 90 - point.lat;
}

double way_from(const Position& from, const Position& to) {
    return std::fmod(place_on_edge(to) - place_on_edge(from) + kWayRound, kWayRound);
}

double twice_signed_area(const Ring& ring) {
    double sum = 0;
    const Position& origin = ring.front();
    for (size_t i = 1; i + 1 < ring.size(); ++i)
        sum += (ring[i].lon - origin.lon) * (ring[i + 1].lat - origin.lat) -
               (ring[i + 1].lon - origin.lon) * (ring[i].lat - origin.lat);
    return sum;
}

bool surrounds(const Ring& ring, const Position& point) {
    bool inside = false;
    const Position* a = &ring.back();
    for (const Position& b : ring) {
        if ((a->lat > point.lat) != (b.lat > point.lat) &&
            point.lon < a->lon + (b.lon - a->lon) * (point.lat - a->lat) / (b.lat - a->lat))
            inside = !inside;
        a = &b;
    }
    return inside;
}

/// A corner on the antimeridian stays on the side that the ring came from, so touching is not crossing.
Ring with_sides_settled(Ring ring) {
    const auto off_meridian = [](const Position& corner) { return std::abs(corner.lon) != 180; };
    const auto last = std::find_if(ring.rbegin(), ring.rend(), off_meridian);
    double side = last == ring.rend() ? 180 : last->lon;
    for (Position& corner : ring) {
        if (!off_meridian(corner))
            corner.lon = std::copysign(180, side);
        side = corner.lon;
    }
    return ring;
}

/// The stretches of `ring` from one crossing to the next. None if it never crosses.
std::vector<Ring> stretches_of(const Ring& ring) {
    std::vector<Ring> stretches(1);
    for (size_t i = 0; i < ring.size(); ++i) {
        const Position& from = ring[i];
        const Position& to = ring[(i + 1) % ring.size()];
        stretches.back().push_back(from);
        if (std::abs(to.lon - from.lon) <= 180)
            continue;
        const double edge = std::copysign(180, from.lon);
        const double lat =
            from.lat + (to.lat - from.lat) * (edge - from.lon) / (to.lon + 2 * edge - from.lon);
        if (from.lon != edge)
            stretches.back().push_back({lat, edge, {}});
        stretches.push_back({{lat, -edge, {}}});
    }
    // The ring began in the middle of its last stretch.
    const Ring beginning = std::move(stretches.front());
    stretches.erase(stretches.begin());
    if (!stretches.empty())
        stretches.back().insert(stretches.back().end(), beginning.begin(), beginning.end());
    return stretches;
}

void add_map_corners(Ring& ring, const Position& to) {
    const Position from = ring.back();
    const size_t first = from.lon > 0 ? 0 : 2;
    for (size_t i = 0; i < kMapCorners.size(); ++i) {
        const Position& corner = kMapCorners.at((first + i) % kMapCorners.size());
        if (way_from(from, corner) < way_from(from, to))
            ring.push_back(corner);
    }
}

/// The ground is on each stretch's left, so from its end the boundary follows the map's edge anticlockwise
/// to the nearest start.
std::vector<Ring> join(std::vector<Ring> stretches) {
    std::vector<Ring> rings;
    while (!stretches.empty()) {
        Ring& ring = rings.emplace_back(std::move(stretches.back()));
        stretches.pop_back();
        while (true) {
            const auto way_to = [&](const Ring& other) { return way_from(ring.back(), other.front()); };
            const auto next = std::ranges::min_element(stretches, {}, way_to);
            if (next == stretches.end() || way_to(ring) <= way_to(*next))
                break;
            add_map_corners(ring, next->front());
            ring.insert(ring.end(), next->begin(), next->end());
            stretches.erase(next);
        }
        add_map_corners(ring, Position(ring.front()));
    }
    return rings;
}

} // namespace

std::vector<Piece> cut_at_antimeridian(const std::vector<Ring>& outline) {
    std::vector<Ring> rings;
    std::vector<Ring> stretches;
    for (const Ring& original : outline) {
        Ring ring = with_sides_settled(original);
        const std::vector<Ring> cut = stretches_of(ring);
        stretches.insert(stretches.end(), cut.begin(), cut.end());
        if (cut.empty())
            rings.push_back(std::move(ring));
    }
    for (Ring& ring : join(std::move(stretches)))
        rings.push_back(std::move(ring));

    std::vector<Piece> pieces;
    for (const Ring& ring : rings)
        if (twice_signed_area(ring) > 0)
            pieces.push_back({ring});
    for (const Ring& hole : rings) {
        if (twice_signed_area(hole) >= 0)
            continue;
        const auto owner = std::ranges::find_if(
            pieces, [&](const Piece& piece) { return surrounds(piece.front(), hole.front()); });
        // A hole in nothing is the far side of a shape that covers both poles.
        if (owner == pieces.end())
            pieces.push_back({Ring(kMapCorners.begin(), kMapCorners.end()), hole});
        else
            owner->push_back(hole);
    }
    return pieces;
}

} // namespace sipgeo::geo
