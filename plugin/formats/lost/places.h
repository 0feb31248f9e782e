// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "formats/lost/lost.h"

namespace sipgeo::lost {

/// The location elements of `query`, with their profiles checked.
std::vector<Location> read_locations(const formats::Source& source, const xml::Element& query);

/// The serviceBoundary elements of `mapping`.
std::vector<Location> read_boundaries(const formats::Source& source, const xml::Element& mapping);

} // namespace sipgeo::lost
