// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"

namespace sipgeo {

/// Raises locations_disagree where two positions of one target cannot both be true: within the message, or
/// between the answer to a fetch and what the referring message, or another of its fetches, gave.
Findings check_agreement(const Message& message, const Record* record);

} // namespace sipgeo
