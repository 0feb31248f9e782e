// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"

namespace sipgeo {

/// The rules on a LoST answer, and on the routes in a HELD answer. Most need the query.
Findings check_lost_answer(const Message& message, const Record* record);

} // namespace sipgeo
