// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "pidf/crs.h"
#include "pidf/shape.h"

namespace sipgeo::pidf {

/// Reads `element` if it is one of the eight shapes. Its region is left to locate().
std::optional<Shape> read_shape(Reader& reader, const Element& element, Role role);

} // namespace sipgeo::pidf
