// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

namespace sipgeo::report {

/// The page in report/map/ with Leaflet in it, as cmake/MapTemplate.cmake puts it together.
/// Empty if Leaflet was not found.
Bytes map_template();

} // namespace sipgeo::report
