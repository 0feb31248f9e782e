// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/call_json.h"

#include "base/json.h"
#include "report/json_values.h"

namespace sipgeo::report {
namespace {

/// The worst finding of the whole call, where it is in none of the frames that the report was given.
std::optional<Rule> hidden_finding(const CallRow& call) {
    const std::optional<Rule> worst = call.summary ? call.summary->worst : std::nullopt;
    if (!worst || reported_severity(*worst) < Severity::Note)
        return std::nullopt;
    const auto is_worst = [&worst](const story::Fault* fault) { return fault->rule == *worst; };
    return std::ranges::any_of(call.steps.faults(), is_worst) ? std::nullopt : worst;
}

std::string severity_word(Severity severity) {
    return severity < Severity::Note ? "" : lower(name(severity));
}

std::string frame_json(Frame frame) {
    return frame != 0 ? concat(frame) : std::string(kJsonNull);
}

std::string fault_json(const story::Fault& fault) {
    return json_object({
        {"name", json_string(info(fault.rule).name)},
        {"severity", json_string(severity_word(reported_severity(fault.rule)))},
        {"frame", frame_json(fault.frame)},
        {"from", json_text(fault.from)},
        {"text", json_string(fault.text)},
        {"repair", json_text(info(fault.rule).repair)},
    });
}

std::string faults_json(const CallRow& call) {
    std::vector<const story::Fault*> faults = call.steps.faults();
    story::Fault hidden;
    if (const std::optional<Rule> rule = hidden_finding(call)) {
        hidden = {*rule, 0, "", info(*rule).meaning};
        faults.insert(faults.begin(), &hidden);
    }
    return json_array(faults, [](const story::Fault* fault) { return fault_json(*fault); });
}

std::string step_json(const story::Step& step) {
    return json_object({
        {"frame", concat(step.frame)},
        {"time", json_time(step.time)},
        {"from", json_text(step.from)},
        {"to", json_text(step.to)},
        {"message", json_string(step.message)},
        {"says", json_text(step.says)},
        {"notes", json_array(step.notes, json_string)},
    });
}

std::string hop_json(const story::Hop* hop) {
    if (hop == nullptr)
        return std::string(kJsonNull);
    const story::Choice& choice = hop->choice;
    return json_object({
        {"frame", frame_json(hop->frame)},
        {"from", json_text(hop->from)},
        {"to", json_text(hop->to)},
        {"location", json_string(choice.text)},
        {"position", choice.position ? geojson_position(*choice.position) : std::string(kJsonNull)},
        {"address", json_text(choice.address)},
        {"fetched_in", frame_json(choice.fetched_in)},
    });
}

std::string call_json(const CallRow& call) {
    const auto move_json = [](const auto& move) {
        return concat("[", geojson_position(move.first), ",", geojson_position(move.second), "]");
    };
    const CallSummary* summary = call.summary.get();
    const CallWords words = words_for(call);
    story::Comparison comparison = call.delivery.compare();
    if (may_hide_loss(call))
        comparison.delivered.clear();
    return json_object({
        {"call", summary != nullptr ? concat(summary->index) : std::string(kJsonNull)},
        {"call_id", json_string(summary != nullptr ? printable(summary->call_id) : "")},
        {"frame", concat(call.first_frame)},
        {"location", json_string(call.headline ? call.headline->location : "none")},
        {"trust", json_string(name(call.headline ? call.headline->trust : Trust::Unattributed))},
        {"moves", json_array(call.moves, move_json)},
        {"feature_count", concat(call.locations.size())},
        {"status",
         summary != nullptr && summary->status != 0 ? concat(summary->status) : std::string(kJsonNull)},
        {"outcome", json_text(words.outcome)},
        {"severity", json_text(words.severity)},
        {"sent", hop_json(comparison.sent)},
        {"delivered", json_array(comparison.delivered, hop_json)},
        {"findings", faults_json(call)},
        {"hops", json_array(call.steps.all(), step_json)},
        {"hops_omitted", concat(call.steps.omitted())},
        {"service_boundaries", json_array(call.boundaries, [](size_t index) { return concat(index); })},
    });
}

std::string boundary_json(const story::Boundary& boundary) {
    return json_object({
        {"mapping", json_text(boundary.mapping)},
        {"service", json_text(boundary.service)},
        {"address", json_text(boundary.address)},
        {"whole", json_flag(boundary.whole)},
        {"geometry", geojson_geometry(boundary.region)},
    });
}

} // namespace

std::vector<const CallRow*> listed_rows(const Calls& calls) {
    std::vector<const CallRow*> rows;
    for (const std::deque<CallRow>* list : {&calls.all(), &calls.documents()})
        for (const CallRow& row : *list)
            if (row.listed)
                rows.push_back(&row);
    return rows;
}

bool may_hide_loss(const CallRow& call) {
    const std::optional<Rule> hidden = hidden_finding(call);
    return hidden && reported_severity(*hidden) == Severity::Error;
}

CallWords words_for(const CallRow& call) {
    Severity worst = Severity::None;
    if (const std::optional<Rule> hidden = hidden_finding(call))
        worst = reported_severity(*hidden);
    for (const story::Fault* fault : call.steps.faults())
        worst = std::max(worst, reported_severity(fault->rule));
    const story::Outcome outcome =
        may_hide_loss(call) ? story::Outcome::Unknown : call.delivery.compare().outcome;
    return {call.summary ? name(outcome) : Bytes(), severity_word(worst)};
}

void write_call_members(const Calls& calls, const Sink& sink) {
    sink(R"("calls":[)");
    Bytes separator = "\n";
    for (const CallRow* call : listed_rows(calls))
        sink(concat(std::exchange(separator, ",\n"), call_json(*call)));
    sink("\n],\"service_boundaries\":[");
    separator = "\n";
    for (const story::Boundary& boundary : calls.boundaries())
        sink(concat(std::exchange(separator, ",\n"), boundary_json(boundary)));
    sink("\n]");
}

} // namespace sipgeo::report
