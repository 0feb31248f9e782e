// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/settings.h"

namespace sipgeo::wireshark {

void register_preferences();

/// As the preferences stand now. An entry that cannot be read is reported once.
const Settings& current_settings();

bool summary_in_info_column();

} // namespace sipgeo::wireshark
