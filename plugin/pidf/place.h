// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "pidf/crs.h"
#include "pidf/model.h"

namespace sipgeo::pidf {

/// Adds the shapes, addresses and motion that are children of `parent` to `place`.
void read_place(Reader& reader, const Element& parent, Role role, Place& place);

Dynamic read_dynamic(Reader& reader, const Element& element);

} // namespace sipgeo::pidf
