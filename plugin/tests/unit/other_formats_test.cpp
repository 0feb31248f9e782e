// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/message/reading.h"
#include "sip/route.h"
#include "tests/support/exercise.h"
#include "tests/support/samples.h"

#include <gmock/gmock.h>

#include <random>

namespace sipgeo::test {
namespace {

constexpr Bytes kLostNamespaces =
    R"( xmlns="urn:ietf:params:xml:ns:lost1" xmlns:gml="http://www.opengis.net/gml">)";

std::string lost_query(Bytes locations) {
    return post(formats::kLostType, concat("<findService", kLostNamespaces, locations,
                                           "<service>urn:service:sos</service></findService>"));
}

std::string queried_point() {
    return concat(R"(<location id="q" profile="geodetic-2d">)", point("48.2082 16.3738"), "</location>");
}

/// Sound messages over HTTP, and those of the scenarios over UDP.
Strings other_format_messages() {
    Strings messages{
        lost_query(queried_point()),
        http_answer(
            "text/xml",
            concat(
                "<findServiceResponse", kLostNamespaces,
                R"(<mapping expires="2027-01-01T00:00:00Z" lastUpdated="2026-01-01T00:00:00Z" source="a.example" sourceId="1">)"
                R"(<service>urn:service:sos</service><serviceBoundary profile="geodetic-2d">)"
                R"(<gml:Polygon srsName="urn:ogc:def:crs:EPSG::4326"><gml:exterior><gml:LinearRing>)"
                "<gml:posList>48 16 48 17 49 17 48 "
                "16</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>"
                "</serviceBoundary><uri>xmpp:psap@example.net</uri><uri>sip:psap@example.net</uri></mapping>"
                R"(<warnings><serviceSubstitution/></warnings><path><via source="a.example"/></path></findServiceResponse>)")),
        post(
            formats::kHeldType,
            R"(<locationRequest xmlns="urn:ietf:params:xml:ns:geopriv:held"><locationType>any</locationType>)"
            R"(<device xmlns="urn:ietf:params:xml:ns:geopriv:held:id"><uri>sip:a@example.com</uri></device></locationRequest>)"),
    };
    for (const char* scenario : {"carriers", "data", "ecall", "mobile"})
        std::ranges::move(scenario_messages(scenario), std::back_inserter(messages));
    return messages;
}

TEST(OtherFormats, ACutShowsAndRaisesNothingThatTheWholeLacks) {
    for (const std::string& message : other_format_messages()) {
        const Dissected whole = show(message);
        Strings allowed = whole.findings();
        allowed.insert(allowed.end(), {"truncated", "geo_cleartext"});
        const size_t step = contains(until(message, "\r"), "HTTP") ? 1 : 13;
        for (size_t size = message.size() % step; size < message.size(); size += step) {
            const Dissected cut = show(message.substr(0, size), message.size() - size);
            ASSERT_THAT(cut.findings(), testing::Each(testing::AnyOfArray(allowed)))
                << message.substr(0, size);
            for (const char* name :
                 {"sipgeo.lost.message", "sipgeo.lost.lat", "sipgeo.lost.lon", "sipgeo.lost.uri",
                  "sipgeo.lost.warning", "sipgeo.held.device", "sipgeo.data.type", "sipgeo.data.uri",
                  "sipgeo.msd.lat", "sipgeo.msd.lon", "sipgeo.cell.id", "sipgeo.route.to"})
                ASSERT_THAT(cut[name], testing::IsSubsetOf(whole[name])) << message.substr(0, size);
        }
    }
}

TEST(OtherFormats, DamageBreaksNoPromise) {
    std::mt19937 random(5222);
    const auto below = [&](size_t bound) { return random() % bound; };
    for (const std::string& message : other_format_messages()) {
        for (int round = 0; round < (contains(until(message, "\r"), "HTTP") ? 400 : 12); ++round) {
            std::string damaged = message;
            for (int i = 0; i <= round % 3; ++i)
                damaged.replace(below(damaged.size()), below(12),
                                message.substr(below(message.size()), below(12)));
            ASSERT_NO_THROW(exercise(damaged)) << damaged;
        }
    }
}

TEST(OtherFormats, TheLimitsHold) {
    const Dissected query = show(lost_query(repeat(queried_point(), limits::kGeoprivs + 1)));
    EXPECT_EQ(query["sipgeo.lost.lat"].size(), limits::kGeoprivs);
    EXPECT_THAT(query.findings(), testing::Contains("limit_exceeded"));
    EXPECT_THAT(show(lost_query(repeat("<a>", limits::kXmlDepth + 1))).findings(),
                testing::Contains("limit_exceeded"));
    EXPECT_EQ(show(lost_query(std::string(limits::kBodyBytes, ' '))).findings(), Strings{"limit_exceeded"});

    std::string headers;
    for (size_t i = 0; i <= limits::kLocationValues; ++i)
        headers += concat("Call-Info: <https://example.com/", i, ">;purpose=EmergencyCallData.Comment\r\n");
    const Dissected blocks = show(invite(headers));
    EXPECT_EQ(blocks["sipgeo.data.type"].size(), limits::kLocationValues);
    EXPECT_EQ(blocks.findings(), Strings{"limit_exceeded"});
}

Dissected show_awaited(const std::string& answer, Awaited awaited) {
    return show(
        Analysis(read_http(*http::read_message({answer}), packet(1), false, awaited), {}, Settings()));
}

TEST(Awaited, ALostAnswerIsReadWhateverItsLabel) {
    const Awaited lost{Awaited::Kind::Lost};
    const Dissected errors =
        show_awaited(http_answer("application/xml", "<errors><notFound/></errors>"), lost);
    EXPECT_EQ(errors["sipgeo.lost.error"], Strings{"notFound"});
    EXPECT_EQ(errors.findings(), Strings{"lost_failed"});
    EXPECT_EQ(show_awaited(http_answer("text/plain", "<errors/>"), lost).findings(),
              (Strings{"lost_failed", "query_http"}));
    EXPECT_EQ(show_awaited(http_answer("text/html", "<html><br></html>", 500), lost).findings(), Strings{});
}

TEST(Awaited, ABlockIsJudgedByItsReference) {
    const Awaited comment{Awaited::Kind::Data, "Comment"};
    const Dissected other =
        show_awaited(http_answer("text/plain", "<EmergencyCallData.DeviceInfo/>"), comment);
    EXPECT_EQ(other["sipgeo.data.type"], Strings{"Comment"});
    EXPECT_EQ(other.findings(), Strings{"data_mismatch"});
    EXPECT_EQ(show_awaited(http_answer("text/plain", "Gone", 404), comment).findings(), Strings{});
}

TEST(Awaited, NeitherIsEverALocation) {
    const std::string answer = http_answer(formats::kPidfType, presence(device(point("1 2"))));
    for (const Awaited::Kind kind : {Awaited::Kind::Lost, Awaited::Kind::Data})
        EXPECT_EQ(show_awaited(answer, {kind})["sipgeo.best.lat"], Strings{});
}

TEST(TopRoute, IsLooseOnlyByItsOwnParameter) {
    for (const auto& [value, loose] : {std::pair("<sip:a@example.net;lr>", true),
                                       {"<sip:example.net; LR=on>", true},
                                       {"sip:example.net;lr", true},
                                       {"<sip:a;lr@example.net>", false},
                                       {"<sip:example.net>;lr", false},
                                       {"<sip:example.net;lrx>, <sip:example.com;lr>", false}}) {
        Findings findings;
        const std::string text = invite(concat("Route: ", value, "\r\n"));
        EXPECT_EQ(sip::top_route(*sip::read_message({text}, findings))->loose, loose) << value;
    }
}

} // namespace
} // namespace sipgeo::test
