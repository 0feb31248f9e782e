// SPDX-License-Identifier: GPL-2.0-or-later
#include "base/number.h"
#include "base/text.h"
#include "location/civic.h"
#include "location/country_check.h"

#include <gmock/gmock.h>

#include <fstream>

namespace sipgeo::location {
namespace {

using enum CivicType;
using testing::HasSubstr;

Civic address_of(std::initializer_list<std::pair<CivicType, const char*>> elements) {
    Civic civic;
    for (const auto& [type, value] : elements) {
        civic.elements.push_back({type, {}, {}, {}});
        civic.elements.back().text.value = value;
    }
    civic.line = address_line(civic);
    return civic;
}

Civic library() {
    return address_of({{Country, "US"},
                       {A1, "NY"},
                       {A3, "New York"},
                       {Rd, "5th"},
                       {Sts, "Avenue"},
                       {Hno, "476"},
                       {Flr, "3"},
                       {Nam, "The New York Public Library, Astor, Lenox and Tilden Foundations"},
                       {Bld, "Stephen A. Schwarzman Building"},
                       {Room, "315"},
                       {Pc, "10018"}});
}

TEST(ShortLine, DropsTheLeastUsefulPartsFirst) {
    EXPECT_EQ(short_line(library(), 200), library().line);
    EXPECT_EQ(short_line(library(), 70), "Floor 3, Room 315, 476 5th Avenue, New York, NY 10018, US…");
    EXPECT_EQ(short_line(library(), 36), "Floor 3, 476 5th Avenue, New York…");
    EXPECT_EQ(short_line(library(), 24), "476 5th Avenue, New York");
}

TEST(ShortLine, KeepsALandmarkWhereThereIsNoStreet) {
    EXPECT_EQ(
        short_line(address_of({{A3, "Paris"}, {Lmk, "Tour Eiffel"}, {Flr, "2"}, {Loc, "South pillar"}}), 22),
        "Tour Eiffel, Paris…");
}

TEST(ShortLine, IsPrintableAndNeverTooLong) {
    const Civic odd = address_of({{A3, "Łódź"}, {Rd, "Żółć\x1b[2J żółć żółć żółć żółć żółć"}, {Hno, "1"}});
    for (const Civic& civic : {library(), odd, address_of({{Loc, "At the far end of the platform"}})}) {
        for (size_t most = 0; most < 200; ++most) {
            const std::string line = short_line(civic, most);
            EXPECT_LE(line.size(), most);
            EXPECT_EQ(line, printable(line));
            EXPECT_TRUE(most < 8 || !line.empty());
        }
    }
    EXPECT_THAT(short_line(odd, 30), testing::EndsWith(", Łódź"));
}

TEST(FindsAPlace, TakesAStreetOrALandmarkAndAnArea) {
    EXPECT_TRUE(finds_a_place(library()));
    EXPECT_TRUE(finds_a_place(address_of({{Rd, "Stephansplatz"}, {Pc, "1010"}})));
    EXPECT_TRUE(finds_a_place(address_of({{A6, "Stephansplatz"}, {A3, "Wien"}})));
    EXPECT_TRUE(finds_a_place(address_of({{Lmk, "Tour Eiffel"}, {A3, "Paris"}})));
    EXPECT_TRUE(finds_a_place(address_of({{Country, "JP"}, {A4, "Shibakoen"}, {A5, "4"}, {Hno, "2-8"}})));
    EXPECT_FALSE(finds_a_place(address_of({{Room, "17"}})));
    EXPECT_FALSE(finds_a_place(address_of({{Country, "AT"}})));
    EXPECT_FALSE(finds_a_place(address_of({{Country, "AT"}, {A3, "Wien"}, {Room, "17"}})));
    EXPECT_FALSE(finds_a_place(address_of({{Country, "US"}, {Rd, "Main"}, {Hno, "1"}})));
}

std::string doubt(Bytes country, double lat, double lon) {
    Shape shape;
    shape.region.emplace(geo::Shape{geo::Kind::Point, {lat, lon, {}}, {}, {}});
    Findings findings;
    check_country(shape, country, findings);
    return findings.empty() ? "" : findings.begin()->detail;
}

TEST(CountryCheck, SaysWhichChangeFits) {
    EXPECT_THAT(doubt("US", -74.0445, 40.6892), HasSubstr("; swapping the axes would put it in US"));
    EXPECT_THAT(doubt("US", 40.6892, 74.0445), HasSubstr("; changing the longitude's sign would"));
    EXPECT_THAT(doubt("AU", 33.8568, 151.2153), HasSubstr("; changing the latitude's sign would"));
    EXPECT_THAT(doubt("CL", 33.4429, 70.6539), HasSubstr("; changing both signs would"));
}

/// ISO 6709: a sign, degrees, minutes and perhaps seconds.
double zone_angle(Bytes text, size_t degree_digits) {
    const auto part = [&](size_t at, size_t size) { return parse_double(text.substr(at, size)).value_or(0); };
    const double angle =
        part(1, degree_digits) + part(degree_digits + 1, 2) / 60 + part(degree_digits + 3, 2) / 3600;
    return text.front() == '-' ? -angle : angle;
}

TEST(CountryCheck, DoubtsNoPlaceOfTheTimeZoneDatabase) {
    std::ifstream table("/usr/share/zoneinfo/zone.tab");
    if (!table)
        GTEST_SKIP() << "tzdata is not installed";
    size_t places = 0;
    for (std::string line; std::getline(table, line);) {
        if (line.starts_with('#'))
            continue;
        const std::vector<Bytes> columns = split(line, "\t");
        const size_t middle = columns.at(1).find_first_of("+-", 1);
        EXPECT_EQ(doubt(columns[0], zone_angle(columns[1].substr(0, middle), 2),
                        zone_angle(columns[1].substr(middle), 3)),
                  "")
            << line;
        ++places;
    }
    EXPECT_GT(places, 400U);
}

} // namespace
} // namespace sipgeo::location
