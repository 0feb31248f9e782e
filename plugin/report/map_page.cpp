// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/map_page.h"

#include "base/text.h"
#include "report/call_json.h"
#include "report/geojson.h"
#include "report/json_values.h"
#include "report/map_template.h"

namespace sipgeo::report {

std::optional<std::string> map_unavailable() {
    if (!map_template().empty())
        return std::nullopt;
    return "sipgeo: this build has no map, because Leaflet was missing. Install it as docs/install.md says, "
           "and "
           "build again.";
}

void write_map_page(const Calls& calls, const TileServer& tiles, const Sink& sink) {
    // Inside a script element only '<' can begin markup, and JSON has it only within strings.
    const Sink escaped = [&sink](Bytes json) {
        for (; contains(json, '<'); json = past(json, '<'))
            sink(concat(until(json, "<"), "\\u003c"));
        sink(json);
    };
    Bytes page = map_template();
    const auto copy_up_to = [&](Bytes mark) {
        const size_t at = page.find(mark);
        sink(page.substr(0, at));
        page.remove_prefix(at + mark.size());
    };
    copy_up_to("{{TILE_ORIGIN}}");
    sink(tiles.origin());
    copy_up_to("{{DATA}}");
    escaped("{");
    write_call_members(calls, escaped);
    escaped(concat(R"(,"tiles":)",
                   json_object({{"url", json_text(tiles.url())}, {"problem", json_text(tiles.problem())}}),
                   R"(,"locations":{)"));
    write_feature_members(calls, escaped);
    escaped("}}");
    sink(page);
}

} // namespace sipgeo::report
