// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/json_values.h"

#include "base/json.h"
#include "base/number.h"
#include "geo/antimeridian.h"

namespace sipgeo::report {
namespace {

/// About a millimetre.
constexpr int kOutlineDecimals = 8;

std::string ring_json(const geo::Ring& ring) {
    std::vector<std::string> corners;
    for (const geo::Position& corner : ring)
        if (std::string text = concat("[", format_rounded(corner.lon, kOutlineDecimals), ",",
                                      format_rounded(corner.lat, kOutlineDecimals), "]");
            corners.empty() || text != corners.back())
            corners.push_back(std::move(text));
    if (corners.front() != corners.back())
        corners.push_back(corners.front());
    return json_array(corners, std::identity());
}

} // namespace

std::string json_text(Bytes text) {
    return text.empty() ? std::string(kJsonNull) : json_string(text);
}

std::string json_number(const std::optional<double>& number) {
    return number ? format_significant(*number) : std::string(kJsonNull);
}

std::string json_flag(const std::optional<bool>& flag) {
    if (!flag)
        return std::string(kJsonNull);
    return *flag ? "true" : "false";
}

std::string json_time(const std::optional<Time>& time) {
    return json_text(time ? format_time(*time) : "");
}

std::string json_object(std::initializer_list<std::pair<Bytes, std::string>> members) {
    std::string text = "{";
    for (const auto& [key, value] : members)
        text.append(text.size() > 1 ? ",\"" : "\"").append(key).append("\":").append(value);
    return text += '}';
}

std::string geojson_position(const geo::Position& position, bool with_altitude) {
    return concat("[", format_significant(position.lon), ",", format_significant(position.lat),
                  with_altitude && position.alt ? "," + format_significant(*position.alt) : "", "]");
}

std::string geojson_geometry(const std::optional<location::Region>& region) {
    if (!region)
        return std::string(kJsonNull);
    const std::vector<geo::Piece> pieces = geo::cut_at_antimeridian(geo::outline(region->shape));
    const auto piece_json = [](const geo::Piece& piece) { return json_array(piece, ring_json); };
    if (pieces.empty())
        return concat(R"({"type":"Point","coordinates":)", geojson_position(region->measures.centroid, true),
                      "}");
    if (pieces.size() == 1)
        return concat(R"({"type":"Polygon","coordinates":)", piece_json(pieces.front()), "}");
    return concat(R"({"type":"MultiPolygon","coordinates":)", json_array(pieces, piece_json), "}");
}

} // namespace sipgeo::report
