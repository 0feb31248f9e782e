// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "formats/pidf/model.h"
#include "xml/reader.h"

namespace sipgeo::pidf {

/// Reads RFC 7035's relative-location, which refines the `baseline` of its `geopriv`.
Relative read_relative(xml::Reader& reader, const xml::Element& element, const xml::Element& geopriv,
                       const location::Place& baseline);

} // namespace sipgeo::pidf
