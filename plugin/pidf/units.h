// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "geo/shape.h"
#include "pidf/crs.h"
#include "pidf/reader.h"

namespace sipgeo::pidf {

struct Quantity {
    /// In metres or degrees.
    Number number;
    /// The number as sent, if its unit said radians.
    std::optional<double> radians;
};

/// Reads the length or angle `element` of `shape`. Nothing where its number or its unit is in doubt.
std::optional<Quantity> read_quantity(Reader& reader, const Element& shape, const Element& element,
                                      bool is_angle, Role role);

} // namespace sipgeo::pidf
