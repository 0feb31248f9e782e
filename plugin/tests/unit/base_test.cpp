// SPDX-License-Identifier: GPL-2.0-or-later
#include "base/digest_map.h"
#include "base/json.h"
#include "base/limits.h"
#include "base/number.h"
#include "base/text.h"
#include "base/time.h"
#include "base/uri.h"
#include "catalogue/findings.h"

#include <gmock/gmock.h>

namespace sipgeo {
namespace {

using namespace std::string_view_literals;

TEST(Text, TakesLinesWithAnyEnd) {
    const std::string long_line(700, 'x');
    const std::string text = "a\r\nb\nc\r\r\n" + long_line + "\r\nlast";
    std::vector<Bytes> lines;
    for (Bytes rest = text; !rest.empty();)
        lines.push_back(take_line(rest));
    EXPECT_THAT(lines, testing::ElementsAre("a", "b", "c", "", long_line, "last"));
}

TEST(Text, PrintableKeepsTextAndEscapesTheRest) {
    EXPECT_EQ(printable("Straße 東京"), "Straße 東京");
    EXPECT_EQ(printable("a\0b\x1b\x7f"sv), R"(a\x00b\x1b\x7f)");
    EXPECT_EQ(printable("\xc2\x9b \xed\xa0\x80 \xc0\xaf \xe2\x82"),
              R"(\xc2\x9b \xed\xa0\x80 \xc0\xaf \xe2\x82)");
}

TEST(Text, IsPlainSeesEveryByteInEveryPlace) {
    for (int byte = 0; byte < 256; ++byte) {
        for (size_t at = 0; at < 11; ++at) {
            std::string text = "~ ~ ~ ~ ~ ~";
            text[at] = static_cast<char>(byte);
            ASSERT_EQ(is_plain(text), byte >= 32 && byte <= 126) << byte << " at " << at;
        }
    }
}

TEST(Text, ShortensBetweenCharacters) {
    EXPECT_EQ(shorten("äöü", 6), "äöü");
    EXPECT_EQ(shorten("äöü", 5), "äö…");
}

TEST(Text, PercentDecodingKeepsAStrayPercent) {
    EXPECT_EQ(percent_decode("%41%2f%zz%4"), "A/%zz%4");
    EXPECT_EQ(percent_decode("%41"), "A");
}

TEST(Number, ReadsXsDouble) {
    EXPECT_EQ(parse_double("20."), 20);
    EXPECT_EQ(parse_double("+.5"), 0.5);
    EXPECT_EQ(parse_double("-1.5E2"), -150);
    for (const Bytes text : {"", "+", "+-1", "1,5", "1 ", "0x10", "1e", "NaN", "INF", "1e999", "1.2.3", "−1"})
        EXPECT_EQ(parse_double(text), std::nullopt) << text;
}

TEST(Number, ReadsTheNearestDouble) {
    // 2^53 + 1 lies halfway between two doubles, so the even one wins unless a far digit tips it.
    EXPECT_EQ(parse_double("9007199254740993"), 0x1p53);
    EXPECT_EQ(parse_double("9007199254740993." + std::string(800, '0') + "1"), 0x1p53 + 2);
    EXPECT_EQ(parse_double("0.1"), 0x1.999999999999ap-4);
    EXPECT_EQ(parse_double("1.7976931348623157e308"), 0x1.fffffffffffffp1023);
    EXPECT_EQ(parse_double("5e-324"), 0x1p-1074);
    EXPECT_EQ(parse_double("0e-999"), 0);
    EXPECT_EQ(parse_double(Bytes("1.25").substr(0, 3)), 1.2);
    for (const Bytes text : {"1e-999", "++1", " 1", "-", ".", "e1", "1e+", "-+1", "0x1p3"})
        EXPECT_EQ(parse_double(text), std::nullopt) << text;
}

TEST(Number, FormatsWithoutNoise) {
    EXPECT_EQ(format_significant(0.1 + 0.2), "0.3");
    EXPECT_EQ(format_significant(100000), "100000");
    EXPECT_EQ(format_rounded(120, 1), "120");
    EXPECT_EQ(format_rounded(-0.0501, 3), "-0.05");
    EXPECT_EQ(format_rounded(9.96, 1), "10");
    EXPECT_EQ(format_rounded(-1e-9, 6), "0");
    EXPECT_EQ(format_rounded(1e300, 1), "1e+300");
}

TEST(Time, ReadsTheExamplesOfRfc3339) {
    EXPECT_EQ(format_time(parse_date_time("1985-04-12T23:20:50.52Z")->time), "1985-04-12T23:20:50.520000Z");
    EXPECT_EQ(format_time(parse_date_time("1996-12-19T16:39:57-08:00")->time), "1996-12-20T00:39:57Z");
    EXPECT_EQ(format_time(parse_date_time("1990-12-31T23:59:60Z")->time), "1991-01-01T00:00:00Z");
    for (const Bytes text :
         {"2026-03-14", "2026-13-01T00:00:00Z", "2025-02-29T00:00:00Z", "2026-03-14T24:00:01Z",
          "2026-03-14T09:26:53.Z", "2026-03-14T09:26:53+1", "2026-03-14T09:26:53 CET"})
        EXPECT_FALSE(parse_date_time(text)) << text;
}

TEST(Time, ReadsASipDate) {
    // RFC 8055 §5.4 gives this moment as a number.
    EXPECT_EQ(parse_sip_date("Fri, 02 Sep 2016 11:25:23 GMT"), Time(std::chrono::seconds(1472815523)));
    EXPECT_FALSE(parse_sip_date("Fri, 02 Set 2016 11:25:23 GMT"));
}

std::string name_of(Bytes uri) {
    return resource_of(uri).name;
}

TEST(Uri, NamesAResourceWithoutSchemeAndPort) {
    EXPECT_EQ(name_of("HTTPS://user@[2001:DB8::1]:8443?a#b"), name_of("http://[2001:db8::1]/?a"));
    EXPECT_EQ(resource_of("https://[2001:db8::1]:8443").port, 8443);
    EXPECT_EQ(name_of("pres:a@Example.com"), name_of("sips:a@example.com.:5061;transport=tcp"));
    EXPECT_NE(name_of("http://example.com/A"), name_of("http://example.com/a"));
    EXPECT_NE(name_of("sip:A@example.com"), name_of("sip:a@example.com"));
    EXPECT_NE(name_of("sip:a@example.com;id=1"), name_of("sip:a@example.com;id=2"));
    EXPECT_EQ(name_of("cid:a@example.com"), "");
}

TEST(Json, FindsOnlyAnUnambiguousTopLevelMember) {
    EXPECT_EQ(json_member(R"({"x":{"alg":"none"}, "y":"alg", "alg" : "HS256"})", "alg"), "HS256");
    EXPECT_EQ(json_member(R"({"alg":"HS256","alg":"none"})", "alg"), std::nullopt);
    EXPECT_EQ(json_member(R"({"alg":["HS256"]})", "alg"), std::nullopt);
    EXPECT_EQ(json_string("\"\\\n/"), R"("\"\\\u000a/")");
}

TEST(DigestMap, KeepsEveryEntryAsItGrows) {
    DigestMap<uint32_t> map;
    for (uint32_t i = 1; i <= 5000; ++i)
        map[digest(i)] = i;
    for (uint32_t i = 1; i <= 5000; ++i)
        ASSERT_EQ(map.find(digest(i)), i);
    EXPECT_EQ(map.find(digest(0)), 0U);
}

TEST(Findings, CountsWhatItDoesNotList) {
    Findings findings;
    for (size_t i = 0; i < limits::kFindingsPerRule + 3; ++i)
        findings.add(Rule::CivicDuplicate, {}, "A3 is repeated");
    ASSERT_EQ(findings.size(), limits::kFindingsPerRule);
    EXPECT_EQ((findings.end() - 1)->text(), "A3 is repeated; 3 more like it (RFC 5139 §3.5.1)");
}

} // namespace
} // namespace sipgeo
