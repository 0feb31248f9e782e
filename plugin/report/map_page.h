// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "report/calls.h"
#include "report/output.h"
#include "report/tile_server.h"

namespace sipgeo::report {

/// What to tell the user if this build cannot make the page.
std::optional<std::string> map_unavailable();

/// One HTML page that needs no other file.
void write_map_page(const Calls& calls, const TileServer& tiles, const Sink& sink);

} // namespace sipgeo::report
