// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"

namespace sipgeo {

/// The rules on additional data that is dropped by a hop, cannot be fetched, or is lacking in an eCall.
Findings check_blocks(const Message& message, const Record* record);

} // namespace sipgeo
