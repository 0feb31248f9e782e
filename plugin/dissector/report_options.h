// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

namespace sipgeo::dissector {

/// -z sipgeo,calls, -z sipgeo,geojson and -z sipgeo,map.
void register_report_options();

} // namespace sipgeo::dissector
