// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"

namespace sipgeo {

/// Checks a 424 or a Geolocation-Error against its request. Without the request it claims nothing.
void check_response(Analysis& analysis);

} // namespace sipgeo
