// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/vocabulary.h"

#include "base/text.h"
#include "location/namespaces.h"

#include <array>

namespace sipgeo::formats {
namespace {

/// An unknown namespace of the IETF or OpenGIS is most likely a misspelling of one that we read.
bool is_foreign(Bytes uri) {
    if (uri.starts_with("urn:ietf:") || uri.starts_with("http://www.opengis.net/"))
        return false;
    const std::string text = lower(uri);
    return !contains(text, "ietf:") && !contains(text, "opengis") && !contains(text, "geopriv10") &&
           uri != ns::kCivicNena.uri;
}

/// The elements that hold others, from the outside in, each between blanks.
constexpr auto kNesting = std::to_array<Bytes>({
    " presence ",
    " tuple device person ",
    " status ",
    " geopriv ",
    " location-info usage-rules method provided-by ",
    " relative-location ",
    " reference offset map ",
    " location ",
    " Point Circle Ellipse ArcBand Polygon Sphere Ellipsoid Prism civicAddress Dynamic confidence ",
    " exterior ",
    " LinearRing ",
});

size_t usual_depth(Bytes name) {
    const std::string word = concat(" ", name, " ");
    const auto level = std::ranges::find_if(kNesting, [&](Bytes names) { return contains(names, word); });
    return static_cast<size_t>(level - kNesting.begin());
}

bool is_incidental(Bytes name, Bytes uri) {
    return is_any_of(name, {"timestamp", "deviceID", "usage-rules", "method", "provided-by", "confidence"}) ||
           uri.ends_with(":basicPolicy") || uri.ends_with(":dataProvider") ||
           contains(uri, ":EmergencyCallData");
}

} // namespace

const xml::Vocabulary& vocabulary() {
    static constexpr xml::Vocabulary kVocabulary{is_foreign, usual_depth, is_incidental};
    return kVocabulary;
}

} // namespace sipgeo::formats
