// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/text.h"
#include "report/calls.h"
#include "report/output.h"

namespace sipgeo::report {

/// One RFC 7946 FeatureCollection, with a Feature for each location of each call.
void write_geojson(const Calls& calls, const Sink& sink);

/// "[lon,lat]", with the altitude if `with_altitude` and there is one.
std::string geojson_position(const geo::Position& position, bool with_altitude = false);

/// `[a,b,c]` of what `format` makes of each item.
template <class Items, class Format>
std::string json_array(const Items& items, Format format) {
    std::string text;
    for (const auto& item : items)
        append_item(text, ",", format(item));
    return concat("[", text, "]");
}

} // namespace sipgeo::report
