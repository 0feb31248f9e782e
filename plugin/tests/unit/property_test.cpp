// SPDX-License-Identifier: GPL-2.0-or-later
#include "base/glib_ptr.h"
#include "base/text.h"
#include "formats/vocabulary.h"
#include "tests/support/exercise.h"
#include "tests/support/samples.h"
#include "xml/salvage.h"
#include "xml/strict.h"

#include <gmock/gmock.h>

#include <random>

namespace sipgeo::test {
namespace {

std::string replace_all(Bytes text, Bytes from, Bytes to) {
    std::string out;
    for (size_t at = 0; (at = text.find(from)) != Bytes::npos; text.remove_prefix(at + from.size()))
        out += concat(text.substr(0, at), to);
    return out += text;
}

/// The fields of a message, apart from the texts of findings, which quote line numbers and prefixes.
std::map<std::string, Strings> values_of(Bytes text, Bytes headers = {}) {
    return show(invite_with(text, headers)).fields;
}

bool same_elements(const xml::Element& a, const xml::Element& b) {
    return a.name == b.name && a.ns->uri() == b.ns->uri() && a.bytes == b.bytes && a.content == b.content &&
           collapse(a.text) == collapse(b.text) && a.end == b.end &&
           std::ranges::equal(a.children, b.children, same_elements);
}

/// Each property is tried on the messages of one scenario in test-captures/.
class Scenario : public testing::TestWithParam<const char*> {
protected:
    void SetUp() override { ASSERT_GT(messages.size(), 20U); }

    /// The well-formed UTF-8 documents among the messages.
    [[nodiscard]] Strings documents() const {
        Strings found;
        for (const Bytes message : messages) {
            const size_t start = message.find("<presence ");
            const size_t end = message.find("</presence>");
            const Bytes text =
                start < end && end != Bytes::npos ? message.substr(start, end + 11 - start) : Bytes();
            if (xml::Tree tree(formats::vocabulary());
                !xml::parse_strictly(text, tree) && !contains(text, "<![CDATA["))
                found.emplace_back(text);
        }
        EXPECT_GT(found.size(), 10U);
        return found;
    }

    size_t below(size_t bound) { return random_() % bound; }

    Strings messages = scenario_messages(GetParam());

private:
    std::mt19937 random_{6442};
};

class Document : public Scenario {};

TEST_P(Scenario, NoCutGivesAnotherPosition) {
    for (const Bytes message : messages) {
        const Dissected whole = show(message);
        // Content-Length is all that shows a cut, so a wrong one is a cut of its own.
        if (std::ranges::count(whole.findings(), "content_length") > 0)
            continue;
        for (size_t size = below(23); size < message.size(); size += 1 + below(45)) {
            const Dissected cut = show(message.substr(0, size), size % 2 == 0 ? message.size() - size : 0);
            // A sender that stops short has sent what it sent: its cid then names the part that resembles it.
            if (std::ranges::count(cut.findings(), "cid_inexact") >
                std::ranges::count(whole.findings(), "cid_inexact"))
                continue;
            for (const char* name :
                 {"sipgeo.best.lat", "sipgeo.best.lon", "sipgeo.best.uncertainty", "sipgeo.best.civic"})
                ASSERT_THAT(cut[name], testing::AnyOf(testing::IsEmpty(), testing::Eq(whole[name])))
                    << message.substr(0, size);
            // In a damaged document, a later stray tag can take a shape's meaning away.
            if (std::ranges::count(whole.findings(), "pidf_malformed") > 0)
                continue;
            for (const char* name :
                 {"pidflo.centroid.lat", "pidflo.centroid.lon", "pidflo.relative.lat", "pidflo.radius"})
                ASSERT_THAT(cut[name], testing::IsSubsetOf(whole[name])) << message.substr(0, size);
        }
    }
}

TEST_P(Scenario, ACutRaisesNothingThatTheWholeLacks) {
    for (const Bytes message : messages) {
        Strings allowed = show(message).findings();
        if (std::ranges::count(allowed, "pidf_malformed") + std::ranges::count(allowed, "content_length") > 0)
            continue;
        allowed.insert(allowed.end(), {"truncated", "geo_cleartext"});
        for (size_t size = below(23); size < message.size(); size += 1 + below(45))
            ASSERT_THAT(show(message.substr(0, size), message.size() - size).findings(),
                        testing::Each(testing::AnyOfArray(allowed)))
                << message.substr(0, size);
    }
}

TEST_P(Scenario, DamageBreaksNoPromise) {
    for (const std::string& message : messages) {
        for (int round = 0; round < 4; ++round) {
            std::string damaged = message;
            for (int i = 0; i < round; ++i)
                damaged.replace(below(damaged.size()), below(12),
                                message.substr(below(message.size()), below(12)));
            ASSERT_NO_THROW(exercise(damaged)) << damaged;
        }
    }
}

TEST_P(Document, PrefixesChangeNothing) {
    for (const std::string& text : documents()) {
        std::string renamed = text;
        // Each takes the customary prefix of another.
        for (const auto& [from, to] :
             {std::pair("gml", "t"), {"gp", "gml"}, {"gs", "gp"}, {"ca", "gs"}, {"t", "ca"}})
            for (const auto& [lead, tail] : {std::pair("<", ":"), {"</", ":"}, {"xmlns:", "="}})
                renamed = replace_all(renamed, concat(lead, from, tail), concat(lead, to, tail));
        ASSERT_EQ(values_of(renamed), values_of(text)) << renamed;
    }
}

TEST_P(Document, WhiteSpaceCommentsAndReferencesChangeNothing) {
    const std::array<Bytes, 7> fillers{"", " ", "\r\n\t", "\n", "\r", "<!-- 1 -->", "<![CDATA[ ]]>"};
    for (const std::string& text : documents()) {
        if (contains(text, "<!--") || contains(text, "&"))
            continue;
        std::string padded;
        bool in_tag = false;
        for (const char& c : text) {
            const bool inside_root = &c != &text.front() && &c != &text.back();
            padded += c == '<' && inside_root ? fillers.at(below(fillers.size())) : "";
            padded += !in_tag && is_digit(c) && below(4) == 0 ? concat("&#", static_cast<int>(c), ";")
                                                              : std::string(1, c);
            in_tag = c == '<' || (in_tag && c != '>');
            padded += c == '>' && inside_root ? fillers.at(below(5)) : "";
        }
        ASSERT_EQ(values_of(padded), values_of(text)) << padded;
    }
}

TEST_P(Document, EncodingsChangeNothing) {
    for (const std::string& text : documents()) {
        const auto expected = values_of(text);
        for (const char* charset : {"UTF-16", "UTF-16BE", "WINDOWS-1252"}) {
            const std::string declared = concat("<?xml version='1.0' encoding='", charset, "'?>", text);
            gsize size = 0;
            const Owned<char> converted(
                g_convert(declared.c_str(), -1, charset, "UTF-8", nullptr, &size, nullptr));
            if (!converted)
                continue;
            ASSERT_EQ(values_of({converted.get(), size}), expected) << charset << text;
            const Owned<char> base64(g_base64_encode(reinterpret_cast<const guchar*>(converted.get()), size));
            ASSERT_EQ(values_of(base64.get(), "Content-Transfer-Encoding: base64\r\n"), expected)
                << charset << text;
        }
    }
}

TEST_P(Document, SalvageReadsSoundXmlAsLibxml2Does) {
    for (const std::string& text : documents()) {
        xml::Tree strict(formats::vocabulary());
        xml::Tree salvaged(formats::vocabulary());
        ASSERT_FALSE(xml::parse_strictly(text, strict));
        ASSERT_FALSE(xml::salvage(text, salvaged));
        ASSERT_TRUE(same_elements(strict.top(), salvaged.top())) << text;
    }
}

TEST(Cut, AtNoByteIsALesserLocationTakenForTheBest) {
    const std::string tuple = concat(R"(<tuple id="t"><status><gp:geopriv><gp:location-info>)", point("1 2"),
                                     "</gp:location-info></gp:geopriv></status></tuple>");
    const auto part = [](Bytes id, Bytes text) {
        return concat("--b\r\nContent-Type: application/pidf+text\r\nContent-ID: <", id, ">\r\n\r\n", text,
                      "\r\n");
    };
    const std::string message =
        invite("Geolocation: <geo:5,6>;loc-src=invalid\r\nGeolocation: <cid:a@x>, <cid:b@x>\r\nContent-Type: "
               "multipart/mixed;boundary=b\r\n",
               concat(part("b@x", presence(tuple)), part("A@x", presence(tuple)),
                      part("a@x", presence(tuple + device(point("48.2082 16.3738")))), "--b--"));
    ASSERT_EQ(show(message)["sipgeo.best.lon"], Strings{"16.3738"});
    for (size_t size = 0; size < message.size(); ++size)
        ASSERT_THAT(show(Bytes(message).substr(0, size), message.size() - size)["sipgeo.best.lon"],
                    testing::Each("16.3738"))
            << size;
}

std::string scenario_name(const testing::TestParamInfo<const char*>& test) {
    return test.param;
}

INSTANTIATE_TEST_SUITE_P(, Scenario,
                         testing::Values("headers", "errors", "bodies", "documents", "shapes", "places",
                                         "doubts", "addresses", "trust"),
                         scenario_name);
INSTANTIATE_TEST_SUITE_P(, Document,
                         testing::Values("bodies", "documents", "shapes", "places", "doubts", "addresses"),
                         scenario_name);

} // namespace
} // namespace sipgeo::test
