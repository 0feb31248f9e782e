// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "report/calls.h"
#include "report/output.h"

namespace sipgeo::report {

/// One RFC 7946 FeatureCollection, with a Feature for each location of each call or bare document.
void write_geojson(const Calls& calls, const Sink& sink);

/// Its members "type" and "features" alone, without braces.
void write_feature_members(const Calls& calls, const Sink& sink);

} // namespace sipgeo::report
