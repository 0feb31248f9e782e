// SPDX-License-Identifier: GPL-2.0-or-later
#include "geo/antimeridian.h"
#include "geo/gap.h"
#include "geo/polygon.h"

#include <GeographicLib/Geocentric.hpp>
#include <GeographicLib/Geodesic.hpp>
#include <GeographicLib/PolygonArea.hpp>
#include <gmock/gmock.h>

#include <complex>
#include <random>

namespace sipgeo::geo {
namespace {

const GeographicLib::Geodesic& earth() {
    return GeographicLib::Geodesic::WGS84();
}

Position at(double lat, double lon) {
    return {lat, lon, {}};
}

double true_distance(const Position& a, const Position& b) {
    double metres = 0;
    earth().Inverse(a.lat, a.lon, b.lat, b.lon, metres);
    return metres;
}

Position true_travel(const Position& from, double bearing, double metres) {
    Position to;
    earth().Direct(from.lat, from.lon, bearing, metres, to.lat, to.lon);
    return to;
}

/// Negative for a clockwise ring.
double true_area(const Ring& ring) {
    GeographicLib::PolygonArea polygon(earth());
    for (const Position& corner : ring)
        polygon.AddPoint(corner.lat, corner.lon);
    double perimeter = 0;
    double area = 0;
    polygon.Compute(false, true, perimeter, area);
    return area;
}

Shape arc_band(Position centre, double inner, double outer, double start, double opening) {
    Shape shape{Kind::ArcBand, centre, {}, {}};
    shape.size[Size::InnerRadius] = inner;
    shape.size[Size::OuterRadius] = outer;
    shape.size[Size::StartAngle] = start;
    shape.size[Size::OpeningAngle] = opening;
    return shape;
}

class RandomGeometry : public testing::Test {
protected:
    double between(double low, double high) { return std::uniform_real_distribution(low, high)(random_); }

    /// A third are by the antimeridian, and a third by a pole.
    Position somewhere() {
        const double side = between(-1, 1) < 0 ? -1 : 1;
        const double kind = between(0, 3);
        return at(kind < 1 ? side * between(89.98, 90) : between(-89, 89),
                  kind > 2 ? side * between(179.98, 180) : between(-180, 180));
    }

    Ring star(const Position& centre, int corners) {
        Ring ring;
        for (int i = 0; i < corners; ++i)
            ring.push_back(true_travel(centre, -360.0 * (i + between(0, 0.4)) / corners, between(300, 3000)));
        return ring;
    }

private:
    std::mt19937 random_{7459};
};

TEST(Rfc7459, SydneyOperaHouse) {
    const Ring ring{at(-33.856625, 151.215906), at(-33.856299, 151.215343), at(-33.856326, 151.214731),
                    at(-33.857533, 151.214495), at(-33.857720, 151.214613), at(-33.857369, 151.215375)};
    const Measures measures = measure({Kind::Polygon, {}, ring, {}});
    EXPECT_NEAR(measures.centroid.lat, -33.856926, 1e-6);
    EXPECT_NEAR(measures.centroid.lon, 151.215102, 1e-6);
    EXPECT_NEAR(*measures.area, 12600, 0.5);
    EXPECT_NEAR(*measures.uncertainty, 99.042, 1e-3);
    EXPECT_NEAR(*to_position(Polygon(ring).centroid()).alt, -4.9537e-4, 1e-7);
    EXPECT_NEAR(Polygon(ring).normal().x, -0.72782, 1e-5);
    EXPECT_FALSE(Polygon(ring).is_clockwise());
}

TEST(Rfc7459, ArcBandOfRfc5491) {
    const Position centre = at(-43.5723, 153.21760);
    const Measures narrow = measure(arc_band(centre, 3594, 4148, 20, 20));
    EXPECT_LT(true_distance(narrow.centroid, true_travel(centre, 30, 3857.951)), 1e-3);
    EXPECT_NEAR(*narrow.uncertainty, 755.225, 1e-3);
    const Measures wide = measure(arc_band(centre, 3594, 4148, 20, 120));
    EXPECT_LT(true_distance(wide.centroid, true_travel(centre, 80, 3206.755)), 1e-3);
    EXPECT_NEAR(*wide.uncertainty, 3766.638, 1e-3);
}

TEST_F(RandomGeometry, EarthCentredCoordinatesAgreeWithGeographicLib) {
    for (int i = 0; i < 2000; ++i) {
        Position position = somewhere();
        position.alt = between(-500, 12000);
        Vector expected;
        GeographicLib::Geocentric::WGS84().Forward(position.lat, position.lon, *position.alt, expected.x,
                                                   expected.y, expected.z);
        ASSERT_LT((to_vector(position) - expected).length(), 1e-6);
        ASSERT_LT(true_distance(to_position(expected), position), 1e-5);
        ASSERT_NEAR(*to_position(expected).alt, *position.alt, 1e-6);
    }
}

TEST_F(RandomGeometry, GeodesicsAgreeWithGeographicLib) {
    for (int i = 0; i < 2000; ++i) {
        const Position from = somewhere();
        const double bearing = between(-360, 360);
        const double metres = std::pow(10, between(-1, 7.25));
        const Position to = true_travel(from, bearing, metres);
        ASSERT_LT(true_distance(travel(from, bearing, metres), to), 1e-3);
        ASSERT_NEAR(distance(from, to), metres, 1e-3);
    }
    EXPECT_EQ(distance(at(1, 2), at(1, 2)), 0);
    EXPECT_NEAR(distance(at(0, 0), at(0.2, 179.8)) / true_distance(at(0, 0), at(0.2, 179.8)), 1, 0.002);
}

TEST_F(RandomGeometry, PolygonsAgreeWithGeographicLib) {
    for (int i = 0; i < 500; ++i) {
        const Position centre = somewhere();
        Ring ring = star(centre, 4 + i % 12);
        const Measures measures = measure({Kind::Polygon, {}, ring, {}});
        ASSERT_NEAR(*measures.area / true_area(ring), 1, 1e-6);

        // The centroid again, from the triangles around the centre, on a map that is true there.
        std::complex<double> moment;
        const auto flat = [&](const Position& corner) {
            double metres = 0;
            double bearing = 0;
            double unused = 0;
            earth().Inverse(centre.lat, centre.lon, corner.lat, corner.lon, metres, bearing, unused);
            return std::polar(metres, radians(bearing));
        };
        double farthest = 0;
        for (size_t k = 0; k < ring.size(); ++k) {
            const Position& next = ring[(k + 1) % ring.size()];
            moment += (flat(ring[k]) + flat(next)) / 3.0 * true_area({centre, ring[k], next});
            farthest = std::max(farthest, true_distance(measures.centroid, next));
        }
        ASSERT_LT(std::abs(flat(measures.centroid) - moment / true_area(ring)), 0.01);
        ASSERT_NEAR(*measures.uncertainty, farthest, 0.01);

        ASSERT_FALSE(Polygon(ring).is_clockwise() || Polygon(ring).crossing());
        std::ranges::reverse(ring);
        ASSERT_TRUE(Polygon(ring).is_clockwise());
    }
}

TEST(Polygon, TouchingItselfIsCrossing) {
    EXPECT_TRUE(Polygon(Ring{at(0, 0), at(0, 2), at(1, 1), at(2, 0), at(2, 2), at(1, 1)}).crossing());
    EXPECT_FALSE(Polygon(Ring{at(0, 0), at(0, 1), at(1, 1), at(1, 2), at(0, 2), at(0, 3), at(2, 3), at(2, 0)})
                     .crossing());
}

TEST_F(RandomGeometry, PiecesOnTheMapAddUpToTheShape) {
    for (int i = 0; i < 600; ++i) {
        const Position centre = somewhere();
        Shape shape{Kind::Polygon, centre, star(centre, 9), {}};
        if (i % 3 == 1)
            shape = arc_band(centre, i % 2 == 0 ? 0 : 900, 2500, between(0, 360),
                             i % 5 == 0 ? 360 : between(5, 355));
        if (i % 3 == 2) {
            shape.kind = Kind::Ellipse;
            shape.size[Size::SemiMajor] = 2500;
            shape.size[Size::SemiMinor] = between(200, 2500);
            shape.size[Size::Orientation] = between(0, 180);
        }
        double area = 0;
        for (const Piece& piece : cut_at_antimeridian(outline(shape))) {
            ASSERT_GT(true_area(piece.front()), -1) << i;
            for (const Ring& ring : piece) {
                area += true_area(ring);
                for (size_t k = 1; k < ring.size(); ++k)
                    ASSERT_TRUE(std::abs(ring[k].lon - ring[k - 1].lon) <= 180 || std::abs(ring[k].lat) == 90)
                        << i;
            }
        }
        ASSERT_NEAR(area / *measure(shape).area, 1, 0.003) << i;
    }
}

TEST(Antimeridian, TouchingItIsNotCrossing) {
    const auto pieces = cut_at_antimeridian({{at(0, 179), at(0, -180), at(1, -180), at(1, 179)}});
    ASSERT_EQ(pieces.size(), 1U);
    EXPECT_EQ(pieces.front().front(), (Ring{at(0, 179), at(0, 180), at(1, 180), at(1, 179)}));
}

TEST(Gap, IsTheDistanceToTheNearestEdgeOrCorner) {
    for (const double west : {16.0, 179.5}) {
        const auto corner = [&](double lat, double east) {
            return at(lat, std::remainder(west + east, 360));
        };
        Shape square;
        square.kind = Kind::Polygon;
        square.ring = {corner(48, 0), corner(48, 1), corner(49, 1), corner(49, 0)};
        EXPECT_EQ(gap(corner(48.5, 0.7), square), 0);
        EXPECT_NEAR(*gap(corner(48.5, 1.01), square), true_distance(corner(48.5, 1.01), corner(48.5, 1)), 1);
        EXPECT_NEAR(*gap(corner(47, -1), square), true_distance(corner(47, -1), corner(48, 0)), 1);
        // Between two of its corners on a parallel, the geodesic bulges 120 m to the north.
        EXPECT_EQ(gap(corner(49.0005, 0.5), square), 0);
        EXPECT_EQ(gap(corner(48.0005, 0.5), square), 0);
    }
}

} // namespace
} // namespace sipgeo::geo
