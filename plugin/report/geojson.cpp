// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/geojson.h"

#include "base/json.h"
#include "report/call_json.h"
#include "report/json_values.h"

namespace sipgeo::report {
namespace {

/// What every Feature of a call repeats, as JSON. A GIS shows properties, and nothing beside the Features.
struct CallProperties {
    std::string outcome;
    std::string severity;
    std::string findings;
};

std::string rule_names(const std::set<Rule>& rules) {
    return json_array(rules, [](Rule rule) { return json_string(info(rule).name); });
}

CallProperties call_properties(const CallRow& call) {
    std::set<Rule> rules;
    for (const story::Fault* fault : call.steps.faults())
        rules.insert(fault->rule);
    const CallWords words = words_for(call);
    return {json_text(words.outcome), json_text(words.severity), rule_names(rules)};
}

std::string properties(const CallRow& call, const CallProperties& shared, const Location& location,
                       const story::Passage& passage) {
    const std::optional<location::Region>& region = location.region;
    const Bytes party = location.callers ? "caller" : "other";
    return json_object({
        {"frames", json_array(location.frames, [](Frame frame) { return concat(frame); })},
        {"time", json_time(location.time_known ? std::optional(location.time) : std::nullopt)},
        // Scripts have always had a string here.
        {"call_id", json_string(call.summary ? printable(call.summary->call_id) : "")},
        {"source", json_string(location.source)},
        {"trust", json_string(name(location.trust))},
        {"validity", json_string(name(location.validity))},
        {"by", json_string(location.fetched ? "reference" : "value")},
        {"shape", json_text(region ? geo::name(region->shape.kind) : Bytes())},
        {"lat", json_number(region ? std::optional(region->measures.centroid.lat) : std::nullopt)},
        {"lon", json_number(region ? std::optional(region->measures.centroid.lon) : std::nullopt)},
        {"altitude", json_number(region ? region->measures.centroid.alt : std::nullopt)},
        {"uncertainty", json_number(region ? region->measures.uncertainty : std::nullopt)},
        {"confidence", json_number(location.confidence)},
        {"method", json_text(location.method)},
        {"address", json_text(location.address)},
        {"retransmission_allowed", json_flag(location.retransmission_allowed)},
        {"retention_expiry", json_time(location.retention_expiry)},
        {"external_ruleset", json_text(location.external_ruleset)},
        {"note_well", json_text(location.note_well)},
        {"findings", rule_names(location.findings)},
        {"call", call.summary ? concat(call.summary->index) : std::string(kJsonNull)},
        {"party", json_text(call.summary ? party : Bytes())},
        {"sent", json_flag(passage.sent)},
        {"delivered", json_flag(passage.delivered)},
        {"call_outcome", shared.outcome},
        {"call_severity", shared.severity},
        {"call_findings", shared.findings},
    });
}

} // namespace

void write_feature_members(const Calls& calls, const Sink& sink) {
    sink(R"("type":"FeatureCollection","features":[)");
    Bytes separator = "\n";
    for (const CallRow* call : listed_rows(calls)) {
        const CallProperties shared = call_properties(*call);
        auto passages = call->delivery.passages();
        for (const Location& location : call->locations) {
            const bool compared = location.callers && !may_hide_loss(*call);
            sink(concat(
                std::exchange(separator, ",\n"), R"({"type":"Feature","geometry":)",
                geojson_geometry(location.region), R"(,"properties":)",
                properties(*call, shared, location, compared ? passages[location.place] : story::Passage()),
                "}"));
        }
    }
    sink("\n]");
}

void write_geojson(const Calls& calls, const Sink& sink) {
    sink("{");
    write_feature_members(calls, sink);
    // Foreign members (RFC 7946 §6.1): a script takes every Feature for somebody's location.
    sink(",");
    write_call_members(calls, sink);
    sink("}\n");
}

} // namespace sipgeo::report
