// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "xml/vocabulary.h"

/// The namespaces of shapes, addresses and motion. Each format adds its own.
namespace sipgeo::ns {

inline constexpr xml::Ns kOldGml{"urn:opengis:specification:gml:schema-xsd:feature:v3.0"};
inline constexpr xml::Ns kGml{
    "http://www.opengis.net/gml",
    {&kOldGml, Rule::GmlLegacy, "The GML 3.0 namespace; RFC 5491 uses http://www.opengis.net/gml"}};
inline constexpr xml::Ns kGeoShape{"http://www.opengis.net/pidflo/1.0"};

inline constexpr xml::Ns kCivicLoc{"urn:ietf:params:xml:ns:pidf:geopriv10:civicLoc"};
inline constexpr xml::Ns kCivicAddr{"urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr",
                                    {&kCivicLoc, Rule::CivicLegacy}};
inline constexpr xml::Ns kCivicExt{"urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext"};
inline constexpr xml::Ns kCivicNena{"urn:nena:xml:ns:pidf:nenaCivicAddr"};

inline constexpr xml::Ns kDynamic{"urn:ietf:params:xml:ns:pidf:geopriv10:dynamic"};

} // namespace sipgeo::ns
