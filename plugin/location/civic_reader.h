// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "location/civic.h"
#include "xml/reader.h"

namespace sipgeo::location {

/// Reads `element` if it is a civicAddress.
std::optional<Civic> read_civic(xml::Reader& reader, const xml::Element& element);

/// By the name of its element.
CivicType civic_type(Bytes name);

} // namespace sipgeo::location
