// SPDX-License-Identifier: GPL-2.0-or-later
#include "pidf/namespaces.h"

#include "base/text.h"

#include <array>

namespace sipgeo::pidf {
namespace {

/// Of the copy that is kept to name a namespace in findings.
constexpr size_t kLongestUri = 200;

/// Indexed by Ns.
constexpr std::array<Bytes, static_cast<size_t>(Ns::None) + 1> kUris{
    "urn:ietf:params:xml:ns:pidf",
    "urn:ietf:params:xml:ns:pidf:data-model",
    "urn:ietf:params:xml:ns:pidf:geopriv10",
    "urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy",
    "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr",
    "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext",
    "urn:nena:xml:ns:pidf:nenaCivicAddr",
    "urn:ietf:params:xml:ns:pidf:geopriv10:civicLoc",
    "urn:ietf:params:xml:ns:pidf:geopriv10:dynamic",
    "urn:ietf:params:xml:ns:pidf:geopriv10:relative",
    "urn:ietf:params:xml:ns:pidf:geopriv10:dataProvider",
    "urn:ietf:params:xml:ns:geopriv:conf",
    "http://www.opengis.net/gml",
    "http://www.opengis.net/pidflo/1.0",
    "urn:opengis:specification:gml:schema-xsd:feature:v3.0",
    "urn:ietf:params:xml:ns:EmergencyCallData",
    "urn:ietf:params:xml:ns:EmergencyCallData:ProviderInfo",
    "urn:ietf:params:xml:ns:geopriv:held",
    "",
};

} // namespace

Namespace::Namespace(Bytes sent_uri) : id(Ns::Foreign) {
    const Bytes trimmed = trim(sent_uri);
    const auto* known = std::ranges::find(kUris, trimmed);
    padded = trimmed.size() != sent_uri.size();
    if (known == kUris.end() || padded)
        unusual_uri = sent_uri.substr(0, kLongestUri);
    const auto mentions = [this](Bytes word) { return contains(lower(unusual_uri), word); };
    if (known != kUris.end())
        id = static_cast<Ns>(known - kUris.begin());
    else if (mentions("ietf:") || mentions("opengis") || mentions("geopriv10"))
        id = Ns::Related;
}

Bytes Namespace::uri() const {
    return unusual_uri.empty() ? uri_of(id) : unusual_uri;
}

const Namespace* known_namespace(Bytes uri) {
    static const std::vector<Namespace> known(kUris.begin(), kUris.end());
    const auto place = static_cast<size_t>(std::ranges::find(kUris, uri) - kUris.begin());
    return place < known.size() ? &known[place] : nullptr;
}

Bytes uri_of(Ns id) {
    return kUris.at(static_cast<size_t>(id));
}

} // namespace sipgeo::pidf
