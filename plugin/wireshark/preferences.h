// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/settings.h"
#include "report/tile_server.h"

namespace sipgeo::wireshark {

void register_preferences();

/// As the preferences stand now. An entry that cannot be read is reported once.
const Settings& current_settings();

bool summary_in_info_column();

/// For a page that is about to be written. A preference that cannot be used is reported each time.
report::TileServer tile_server();

} // namespace sipgeo::wireshark
