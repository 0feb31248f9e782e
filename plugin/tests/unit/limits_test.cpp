// SPDX-License-Identifier: GPL-2.0-or-later
#include "base/number.h"
#include "base/text.h"
#include "tests/support/exercise.h"
#include "tests/support/samples.h"

#include <gmock/gmock.h>

namespace sipgeo::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

const std::string& vienna() {
    static const std::string xml = presence(device(point("48.2082 16.3738")));
    return xml;
}

/// `make(size)` is read at `limit`, and refused by name just past it.
template <class Make>
void expect_limit(size_t limit, Bytes named, Make make) {
    const Dissected within = show(make(limit));
    EXPECT_EQ(within["sipgeo.validity"], Strings{"valid"});
    const Dissected past = show(make(limit + 1));
    EXPECT_THAT(past.findings(), Contains("limit_exceeded"));
    EXPECT_THAT(past.findings(), testing::Each(testing::AnyOf("limit_exceeded", "poly_too_many")));
    EXPECT_THAT(past.texts, Contains(HasSubstr(std::string(named))));
    EXPECT_EQ(past["sipgeo.uri"], Strings{"cid:loc@example.com"});
}

std::string location_part() {
    return concat("Content-Type: application/pidf+xml\r\nContent-ID: <loc@example.com>\r\n\r\n", vienna());
}

std::string multipart_invite(Bytes body) {
    return invite("Geolocation: <cid:loc@example.com>\r\nContent-Type: multipart/mixed;boundary=b\r\n", body);
}

TEST(Limits, BodySize) {
    expect_limit(1 << 20, "1 MiB", [](size_t size) {
        return invite_with(vienna() + std::string(size - vienna().size(), '\n'));
    });
}

TEST(Limits, MimeDepth) {
    expect_limit(8, "MIME depth", [](size_t depth) {
        std::string entity = location_part();
        for (size_t level = 1; level < depth; ++level)
            entity = concat("Content-Type: multipart/mixed;boundary=", level, "\r\n\r\n--", level, "\r\n",
                            entity, "\r\n--", level, "--");
        return multipart_invite(concat("--b\r\n", entity, "\r\n--b--"));
    });
}

TEST(Limits, MimeParts) {
    expect_limit(256, "256 MIME parts", [](size_t parts) {
        return multipart_invite(
            concat(repeat("--b\r\n\r\ntext\r\n", parts - 1), "--b\r\n", location_part(), "\r\n--b--"));
    });
}

TEST(Limits, Geoprivs) {
    expect_limit(256, "256 geopriv", [](size_t count) {
        std::string devices;
        for (size_t i = 0; i < count; ++i)
            devices += device(point("1 2"), concat("d", i));
        return invite_with(presence(devices));
    });
}

TEST(Limits, PolygonPositions) {
    expect_limit(1000, "1000 positions", [](size_t count) {
        std::string list;
        for (size_t i = 0; i < count; ++i) {
            const double angle =
                2 * std::numbers::pi * static_cast<double>(i % (count - 1)) / static_cast<double>(count - 1);
            list += concat(format_significant(48 + std::sin(angle) / 10), " ",
                           format_significant(16 + std::cos(angle) / 10), " ");
        }
        return invite_with(presence(device(concat(
            R"(<gml:Polygon srsName="urn:ogc:def:crs:EPSG::4326"><gml:exterior><gml:LinearRing><gml:posList>)",
            list, "</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>"))));
    });
}

TEST(Limits, Attributes) {
    expect_limit(256, "256 attributes", [](size_t count) {
        std::string tag = "<x:a";
        for (size_t i = 0; i < count; ++i)
            tag += concat(" a", i, "=''");
        return invite_with(presence(concat(tag, "/>", device(point("1 2")))));
    });
}

TEST(Limits, TreeItemsLeaveTheVerdictsAndTheBestLocation) {
    const Dissected dissected = show(invite_with(presence(device(
        concat(point("1 2"), "<ca:civicAddress>", repeat("<x:a>1</x:a>", 70'000), "</ca:civicAddress>")))));
    EXPECT_THAT(dissected.texts, Contains(HasSubstr("200000 tree items")));
    EXPECT_EQ(dissected["sipgeo.best.lat"], Strings{"1"});
}

TEST(Limits, ManyValuesShareOneReadingOfTheirBody) {
    const Dissected dissected =
        show(invite_with(vienna(), repeat("Geolocation: <cid:loc@example.com>\r\n", 255)));
    EXPECT_EQ(dissected["pidflo.lat"], Strings{"48.2082"});
    EXPECT_EQ(dissected["sipgeo.validity"], Strings(256, "valid"));
}

TEST(Limits, AnEntityBombIsNotExpanded) {
    std::string dtd = R"(<!DOCTYPE presence [<!ENTITY e0 "1">)";
    for (int i = 1; i < 30; ++i)
        dtd += concat("<!ENTITY e", i, " \"", repeat(concat("&e", i - 1, ";"), 10), "\">");
    const Dissected dissected = show(invite_with(concat(dtd, "]>", presence(device(point("&e29; &e0;"))))));
    EXPECT_THAT(dissected.findings(), testing::IsSupersetOf({"doctype", "number_syntax"}));
    EXPECT_THAT(dissected["pidflo.lat"], IsEmpty());
}

} // namespace
} // namespace sipgeo::test
