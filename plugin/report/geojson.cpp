// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/geojson.h"

#include "base/json.h"
#include "base/number.h"
#include "base/text.h"
#include "geo/antimeridian.h"

namespace sipgeo::report {
namespace {

/// About a millimetre.
constexpr int kOutlineDecimals = 8;
constexpr Bytes kNull = "null";

std::string text_or_null(Bytes text) {
    return text.empty() ? std::string(kNull) : json_string(text);
}

std::string number_or_null(const std::optional<double>& number) {
    return number ? format_significant(*number) : std::string(kNull);
}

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

std::string geometry(const std::optional<location::Region>& region) {
    if (!region)
        return std::string(kNull);
    const std::vector<geo::Piece> pieces = geo::cut_at_antimeridian(geo::outline(region->shape));
    const auto piece_json = [](const geo::Piece& piece) { return json_array(piece, ring_json); };
    if (pieces.empty())
        return concat(R"({"type":"Point","coordinates":)", geojson_position(region->measures.centroid, true),
                      "}");
    if (pieces.size() == 1)
        return concat(R"({"type":"Polygon","coordinates":)", piece_json(pieces.front()), "}");
    return concat(R"({"type":"MultiPolygon","coordinates":)", json_array(pieces, piece_json), "}");
}

std::string properties(const CallRow& call, const Location& location) {
    const std::optional<location::Region>& region = location.region;
    const std::optional<bool>& allowed = location.retransmission_allowed;
    const std::initializer_list<std::pair<Bytes, std::string>> members{
        {"frames", json_array(location.frames, [](Frame frame) { return concat(frame); })},
        {"time", json_string(format_time(location.time))},
        {"call_id", json_string(printable(call.summary->call_id))},
        {"source", json_string(location.source)},
        {"trust", json_string(name(location.trust))},
        {"validity", json_string(name(location.validity))},
        {"by", json_string(location.fetched ? "reference" : "value")},
        {"shape", text_or_null(region ? geo::name(region->shape.kind) : Bytes())},
        {"lat", number_or_null(region ? std::optional(region->measures.centroid.lat) : std::nullopt)},
        {"lon", number_or_null(region ? std::optional(region->measures.centroid.lon) : std::nullopt)},
        {"altitude", number_or_null(region ? region->measures.centroid.alt : std::nullopt)},
        {"uncertainty", number_or_null(region ? region->measures.uncertainty : std::nullopt)},
        {"confidence", number_or_null(location.confidence)},
        {"method", text_or_null(location.method)},
        {"address", text_or_null(location.address)},
        {"retransmission_allowed", std::string(!allowed   ? kNull
                                               : *allowed ? "true"
                                                          : "false")},
        {"retention_expiry",
         text_or_null(location.retention_expiry ? format_time(*location.retention_expiry) : "")},
        {"external_ruleset", text_or_null(location.external_ruleset)},
        {"note_well", text_or_null(location.note_well)},
        {"findings", json_array(location.findings, [](Rule rule) { return json_string(info(rule).name); })},
        {"call", concat(call.summary->index)},
        {"party", json_string(location.callers ? "caller" : "other")},
    };
    std::string text;
    for (const auto& [key, value] : members)
        append_item(text, ",", concat("\"", key, "\":", value));
    return concat("{", text, "}");
}

} // namespace

std::string geojson_position(const geo::Position& position, bool with_altitude) {
    return concat("[", format_significant(position.lon), ",", format_significant(position.lat),
                  with_altitude && position.alt ? "," + format_significant(*position.alt) : "", "]");
}

void write_geojson(const Calls& calls, const Sink& sink) {
    sink(R"({"type":"FeatureCollection","features":[)");
    Bytes separator = "\n";
    for (const CallRow& call : calls.all())
        for (const Location& location : call.locations)
            sink(concat(std::exchange(separator, ",\n"), R"({"type":"Feature","geometry":)",
                        geometry(location.region), R"(,"properties":)", properties(call, location), "}"));
    sink("\n]}\n");
}

} // namespace sipgeo::report
