// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "geo/shape.h"
#include "location/crs.h"
#include "xml/reader.h"

namespace sipgeo::location {

struct Quantity {
    /// In metres or degrees.
    Number number;
    /// The number as sent, if its unit said radians.
    std::optional<double> radians;
};

/// Reads the length or angle `element` of `shape`. Nothing where its number or its unit is in doubt.
std::optional<Quantity> read_quantity(xml::Reader& reader, const xml::Element& shape,
                                      const xml::Element& element, bool is_angle, Role role);

} // namespace sipgeo::location
