// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "pidf/usage_rules.h"

namespace sipgeo::pidf {

Geopriv read_geopriv(Reader& reader, const Element& element, const Clock& clock);

} // namespace sipgeo::pidf
