// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/findings.h"
#include "location/shape.h"

namespace sipgeo::location {

/// The point of a geo: URI (RFC 5870), or the circle or sphere if it gives an uncertainty.
std::optional<Shape> read_geo_uri(Bytes uri, Findings& findings);

} // namespace sipgeo::location
