// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/map_page.h"

#include "base/json.h"
#include "base/text.h"
#include "report/geojson.h"
#include "report/map_template.h"

namespace sipgeo::report {
namespace {

std::string call_json(const CallRow& call) {
    const auto move_json = [](const auto& move) {
        return concat("[", geojson_position(move.first), ",", geojson_position(move.second), "]");
    };
    return concat(R"({"call":)", call.summary->index, R"(,"call_id":)",
                  json_string(printable(call.summary->call_id)), R"(,"frame":)", call.first_frame,
                  R"(,"location":)", json_string(call.headline ? call.headline->location : "none"),
                  R"(,"trust":)",
                  json_string(name(call.headline ? call.headline->trust : Trust::Unattributed)),
                  R"(,"moves":)", json_array(call.moves, move_json), "}");
}

} // namespace

std::optional<std::string> map_unavailable() {
    if (!map_template().empty())
        return std::nullopt;
    return "sipgeo: this build has no map, because Leaflet was missing. Install libjs-leaflet and build "
           "again.";
}

void write_map_page(const Calls& calls, const Sink& sink) {
    // Inside a script element only '<' can begin markup, and JSON has it only within strings.
    const Sink escaped = [&sink](Bytes json) {
        for (; contains(json, '<'); json = past(json, '<'))
            sink(concat(until(json, "<"), "\\u003c"));
        sink(json);
    };
    constexpr Bytes kMark = "{{DATA}}";
    const Bytes page = map_template();
    const size_t mark = page.find(kMark);
    sink(page.substr(0, mark));
    escaped(R"({"calls":[)");
    Bytes separator;
    for (const CallRow& call : calls.all())
        if (call.listed)
            escaped(concat(std::exchange(separator, ",\n"), call_json(call)));
    escaped(R"(],"locations":)");
    write_geojson(calls, escaped);
    escaped("}");
    sink(page.substr(mark + kMark.size()));
}

} // namespace sipgeo::report
