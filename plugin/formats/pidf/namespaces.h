// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "xml/vocabulary.h"

namespace sipgeo::ns {

inline constexpr xml::Ns kPidf{"urn:ietf:params:xml:ns:pidf"};
inline constexpr xml::Ns kDataModel{"urn:ietf:params:xml:ns:pidf:data-model"};
inline constexpr xml::Ns kGeopriv{"urn:ietf:params:xml:ns:pidf:geopriv10"};
inline constexpr xml::Ns kBasicPolicy{"urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy",
                                      {&kGeopriv, Rule::RulesNamespace}};
inline constexpr xml::Ns kRelative{"urn:ietf:params:xml:ns:pidf:geopriv10:relative"};
inline constexpr xml::Ns kConfidence{"urn:ietf:params:xml:ns:geopriv:conf"};

inline constexpr xml::Ns kDataProvider{"urn:ietf:params:xml:ns:pidf:geopriv10:dataProvider"};
inline constexpr xml::Ns kCallData{"urn:ietf:params:xml:ns:EmergencyCallData"};
inline constexpr xml::Ns kProviderInfo{"urn:ietf:params:xml:ns:EmergencyCallData:ProviderInfo"};

} // namespace sipgeo::ns
