// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/text.h"
#include "base/time.h"
#include "location/shape.h"

/// The pieces of the JSON that the GeoJSON and the page are made of.
namespace sipgeo::report {

inline constexpr Bytes kJsonNull = "null";

/// Each is null for what is empty or absent.
std::string json_text(Bytes text);
std::string json_number(const std::optional<double>& number);
std::string json_flag(const std::optional<bool>& flag);
std::string json_time(const std::optional<Time>& time);

/// The values are JSON already.
std::string json_object(std::initializer_list<std::pair<Bytes, std::string>> members);

/// `[a,b,c]` of what `format` makes of each item.
template <class Items, class Format>
std::string json_array(const Items& items, Format format) {
    std::string text;
    for (const auto& item : items)
        append_item(text, ",", format(item));
    return concat("[", text, "]");
}

/// "[lon,lat]", with the altitude if `with_altitude` and there is one.
std::string geojson_position(const geo::Position& position, bool with_altitude = false);

/// As RFC 7946 §3.1; null for no region.
std::string geojson_geometry(const std::optional<location::Region>& region);

} // namespace sipgeo::report
