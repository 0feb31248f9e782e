// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/findings.h"
#include "location/shape.h"

namespace sipgeo::location {

/// Reports a shape that is well outside `country`, and would be inside with its axes or a sign swapped.
void check_country(const Shape& shape, Bytes country, Findings& findings);

} // namespace sipgeo::location
