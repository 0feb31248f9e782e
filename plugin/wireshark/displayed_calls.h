// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "report/calls.h"

namespace sipgeo::wireshark {

/// Goes through the displayed packets of the GUI. If it cannot go through all of them, it tells the user why
/// and gives nothing, since a part would pass for the whole.
std::optional<report::Calls> displayed_calls();

} // namespace sipgeo::wireshark
