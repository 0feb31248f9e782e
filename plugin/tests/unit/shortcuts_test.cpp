// SPDX-License-Identifier: GPL-2.0-or-later
// Each way that is taken for speed gives what the long way would.
#include "base/limits.h"
#include "base/text.h"
#include "display/message_view.h"
#include "geo/polygon.h"
#include "tests/support/exercise.h"
#include "tests/support/samples.h"
#include "tests/support/xml_readers.h"

#include <gmock/gmock.h>

#include <random>
#include <set>

namespace sipgeo::test {
namespace {

constexpr Bytes kPlainSample = "<?xml version=\"1.0\" encoding='UTF-8' standalone=\"no\"?>\r\n"
                               "<a xmlns=\"urn:a\" xmlns:p='urn:p' xml:lang = \"de\">\r\n <p:b p:c=\"1>\" "
                               "d=''>one\r\n two<e/>drei\xc3\x9f </p:b >"
                               "<f xmlns:p=\"urn:q\"><p:g /></f><p:g/></a>\r\n";

TEST(PlainXml, TakesWhatSendersWrite) {
    EXPECT_TRUE(is_read_as_plain(kPlainSample));
    EXPECT_TRUE(is_read_as_plain(presence(device(point("48.2 16.3")))));
}

TEST(PlainXml, AgreesWithLibxml2OnEveryByteInEveryPlace) {
    for (size_t at = 0; at < kPlainSample.size(); ++at) {
        const Bytes start = kPlainSample.substr(0, at);
        is_read_as_plain(start);
        for (int code = 0; code <= UINT8_MAX; ++code)
            for (const size_t removed : {0, 1})
                is_read_as_plain(concat(start, std::string(1, static_cast<char>(code)),
                                        kPlainSample.substr(at + removed)));
    }
}

TEST(PlainXml, AgreesWithLibxml2OnSplices) {
    const auto pieces = std::to_array<Bytes>({"",
                                              "xml",
                                              "xmlns",
                                              " xmlns=\"\"",
                                              " xmlns:p=''",
                                              " xmlns:xml='urn:x'",
                                              " xmlns:xmlns='urn:x'",
                                              " d='2'",
                                              " xmlns:p='http://www.w3.org/XML/1998/namespace'",
                                              " xmlns='http://www.w3.org/2000/xmlns/'",
                                              " xmlns:p='%'",
                                              " xmlns:p=' urn:x\t'",
                                              " xmlns='urn:b'",
                                              " q:c='2'",
                                              " xml:space='x'",
                                              "]]>",
                                              "\xc2\x85",
                                              "\xe2\x82\xac",
                                              "\xef\xbf\xbe",
                                              "\xed\xa0\x80",
                                              "\xf4\x8f\xbf\xbf",
                                              "\xf4\x90\x80\x80",
                                              "\xc0\x80",
                                              "&amp;",
                                              "<!--x-->",
                                              "<?p?>",
                                              "<e>",
                                              "</e>",
                                              "<p:e/>",
                                              "<xml:e/>",
                                              "\r",
                                              "\r\n"});
    std::mt19937 random(6442);
    size_t taken = 0;
    for (int round = 0; round < 20'000; ++round) {
        std::string text(kPlainSample);
        for (int splice = 0; splice <= round % 2; ++splice) {
            const size_t at = random() % text.size();
            const size_t removed = round % 3 == 0 ? random() % 12 : 0;
            text.replace(at, removed, pieces.at(random() % pieces.size()));
        }
        taken += is_read_as_plain(text) ? 1 : 0;
    }
    EXPECT_GT(taken, 500U);
}

TEST(PlainXml, LeavesTheLimitsToTheOtherReaders) {
    const auto nested = [](size_t depth) { return repeat("<a>", depth) + repeat("</a>", depth); };
    EXPECT_TRUE(is_read_as_plain(nested(limits::kXmlDepth)));
    EXPECT_FALSE(is_read_as_plain(nested(limits::kXmlDepth + 1)));
    EXPECT_TRUE(is_read_as_plain(concat("<", repeat("a", 49'990), "/>")));
    EXPECT_FALSE(is_read_as_plain(concat("<", repeat("a", 50'001), "/>")));
}

using Shown = std::vector<std::pair<display::FieldValue, const char*>>;

Shown items_of(const display::Tree& tree, Field field) {
    Shown shown;
    for (const display::Item& item : tree.items())
        if (item.field == field)
            shown.emplace_back(item.value, item.bytes.data());
    return shown;
}

void expect_same_alone(const Analysis& analysis, size_t budget, std::set<Field>& tried) {
    display::Tree full(budget);
    display::show_message(full, analysis);
    for (const display::Item& item : full.items()) {
        if (!tried.insert(item.field).second)
            continue;
        display::Tree alone(budget, [&](Field field) { return field == item.field; });
        display::show_message(alone, analysis);
        EXPECT_TRUE(items_of(alone, item.field) == items_of(full, item.field) &&
                    items_of(alone, Field::Finding) == items_of(full, Field::Finding) &&
                    alone.budget() == full.budget())
            << info(item.field).name;
    }
}

TEST(HiddenTree, HasEachFieldAloneAsTheFullTreeHasIt) {
    std::set<Field> tried;
    std::set<Field> tried_past_budget;
    for (const char* name : {"shapes", "places", "data", "ecall", "errors", "mobile"}) {
        for (const std::string& message : scenario_messages(name)) {
            if (const auto analysis = Capture(Settings()).revisit_sip({message}, packet(1), {})) {
                expect_same_alone(*analysis, limits::kTreeItemsPerFrame, tried);
                expect_same_alone(*analysis, 20, tried_past_budget);
            }
        }
    }
    EXPECT_GT(tried.size(), 100U);
}

TEST(LongRing, CrossesOnlyWhereTwoCornersAreSwapped) {
    constexpr size_t kCorners = 200;
    // The band of a horseshoe is no star, so its edges have to be compared.
    for (const bool horseshoe : {false, true}) {
        std::vector<geo::Position> ring;
        for (size_t i = 0; i < kCorners; ++i) {
            const bool returns = horseshoe && i >= kCorners / 2;
            const auto step = static_cast<double>(returns ? kCorners - 1 - i : i);
            ring.push_back(geo::travel({48, 16, {}}, step * (horseshoe ? 3 : 1.8), returns ? 500 : 1000));
        }
        EXPECT_FALSE(geo::Polygon(ring).crossing());
        for (const size_t corner : {1, 30, 31, 32, 64, 197}) {
            std::swap(ring[corner], ring[corner + 1]);
            EXPECT_EQ(geo::Polygon(ring).crossing(), std::pair(corner - 1, corner + 1));
            std::swap(ring[corner], ring[corner + 1]);
        }
    }
}

TEST(LongRing, CrossesIfItGoesRoundTwice) {
    std::vector<geo::Position> pentagram;
    for (const double bearing : {0, 144, 288, 72, 216})
        pentagram.push_back(geo::travel({48, 16, {}}, bearing, 1000));
    EXPECT_TRUE(geo::Polygon(pentagram).crossing());
}

} // namespace
} // namespace sipgeo::test
