// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"

namespace sipgeo::wireshark {

/// Its packets are `const Analysis*`, one for each message that is not merely quoted.
inline constexpr const char* kTapName = "sipgeo";

void register_postdissector();

} // namespace sipgeo::wireshark
