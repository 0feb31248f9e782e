// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "pidf/civic.h"
#include "pidf/reader.h"

namespace sipgeo::pidf {

/// Reads `element` if it is a civicAddress.
std::optional<Civic> read_civic(Reader& reader, const Element& element);

} // namespace sipgeo::pidf
