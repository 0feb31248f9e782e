// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "location/crs.h"
#include "location/shape.h"

namespace sipgeo::location {

/// Reads `element` if it is one of the eight shapes. Its region is left to locate().
std::optional<Shape> read_shape(xml::Reader& reader, const xml::Element& element, Role role);

} // namespace sipgeo::location
