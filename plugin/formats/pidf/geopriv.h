// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "formats/pidf/usage_rules.h"

namespace sipgeo::pidf {

Geopriv read_geopriv(xml::Reader& reader, const xml::Element& element, const Clock& clock);

} // namespace sipgeo::pidf
