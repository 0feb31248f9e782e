// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"

namespace sipgeo {

/// Checks a 424 or a Geolocation-Error against its request. Without the request it claims nothing.
Findings check_response(const Message& message, const Record* record);

} // namespace sipgeo
