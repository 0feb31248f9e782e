// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "location/civic.h"
#include "xml/reader.h"

namespace sipgeo::location {

/// Reads `element` if it is a civicAddress.
std::optional<Civic> read_civic(xml::Reader& reader, const xml::Element& element);

} // namespace sipgeo::location
