// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"

namespace sipgeo {

/// The rules on where an emergency INVITE is sent, and on one that is refused for want of a route.
Findings check_route(const Message& message, const Record* record);

} // namespace sipgeo
