// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "pidf/model.h"
#include "pidf/reader.h"

namespace sipgeo::pidf {

/// Reads RFC 7035's relative-location, which refines the `baseline` of its `geopriv`.
Relative read_relative(Reader& reader, const Element& element, const Element& geopriv, const Place& baseline);

} // namespace sipgeo::pidf
