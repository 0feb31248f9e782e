// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

namespace sipgeo::wireshark {

/// In the Telephony menu: the map and the GeoJSON of the displayed packets.
void register_menus();

} // namespace sipgeo::wireshark
