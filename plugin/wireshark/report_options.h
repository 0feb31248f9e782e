// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

namespace sipgeo::wireshark {

/// -z sipgeo,calls, -z sipgeo,geojson and -z sipgeo,map.
void register_report_options();

} // namespace sipgeo::wireshark
