// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "pidf/crs.h"
#include "pidf/shape.h"

namespace sipgeo::pidf {

bool holds_position(const Element& element);

/// The one position of a shape that has a centre.
std::optional<Coordinates> read_centre(Reader& reader, const Element& shape, const Crs& crs);

/// Every position of a gml:Polygon's exterior, the repeated one included. None if one is in doubt.
std::vector<Coordinates> read_ring(Reader& reader, const Element& polygon, const Crs& crs,
                                   size_t usual_dimensions);

} // namespace sipgeo::pidf
