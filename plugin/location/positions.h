// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "location/crs.h"
#include "location/shape.h"

namespace sipgeo::location {

bool holds_position(const xml::Element& element);

/// The one position of a shape that has a centre.
std::optional<Coordinates> read_centre(xml::Reader& reader, const xml::Element& shape, const Crs& crs);

/// Every position of a gml:Polygon's exterior, the repeated one included. None if one is in doubt.
std::vector<Coordinates> read_ring(xml::Reader& reader, const xml::Element& polygon, const Crs& crs,
                                   size_t usual_dimensions);

} // namespace sipgeo::location
