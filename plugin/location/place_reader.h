// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "location/crs.h"
#include "location/place.h"

namespace sipgeo::location {

/// Adds the shapes, addresses and motion that are children of `parent` to `place`.
void read_place(xml::Reader& reader, const xml::Element& parent, Role role, Place& place);

Dynamic read_dynamic(xml::Reader& reader, const xml::Element& element);

} // namespace sipgeo::location
