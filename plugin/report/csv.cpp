// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/csv.h"

#include "base/number.h"
#include "base/text.h"
#include "catalogue/severities.h"
#include "sip/uri.h"

namespace sipgeo::report {
namespace {

using CsvEntry = CallsCsv::Entry;

constexpr size_t kLongestIdentity = 1000;

/// Spreadsheets pass over blanks and quotes, and some take the full-width signs too.
bool starts_formula(Bytes text) {
    constexpr auto kSigns = std::to_array<Bytes>({"=", "+", "-", "@", "＝", "＋", "－", "＠"});
    text.remove_prefix(leading(text, [](char c) { return c == ' ' || c == '"'; }).size());
    return std::ranges::any_of(kSigns, [text](Bytes sign) { return text.starts_with(sign); });
}

/// Of printable() text. An apostrophe disarms a formula; where lists are split at semicolons, a cell can also
/// start after one, whatever the quotes.
std::string text_cell(Bytes text) {
    std::string cell;
    for (size_t at = 0; at < text.size(); ++at) {
        if ((at == 0 || text[at - 1] == ';') && starts_formula(text.substr(at)))
            cell += '\'';
        cell.append(text[at] == '"' ? 2 : 1, text[at]);
    }
    return text.find_first_of(",\";") == Bytes::npos ? cell : concat("\"", cell, "\"");
}

template <double geo::Position::*Axis>
std::string coordinate_cell(const Carried& carried) {
    return carried.position ? format_significant((*carried.position).*Axis) : "";
}

template <class Verdict>
std::string verdict_cell(const std::optional<Verdict>& verdict) {
    return std::string(verdict ? name(*verdict) : "");
}

std::string uncertainty_cell(const CsvEntry& call) {
    const std::optional<double>& metres = call.setup.delivered().uncertainty;
    return metres ? format_rounded(*metres, 3) : "";
}

std::string findings_cell(const CsvEntry& call) {
    std::string names;
    for (const Rule rule : call.findings)
        if (reported_severity(rule) >= Severity::Note)
            append_item(names, " ", info(rule).name);
    return names;
}

struct CsvColumn {
    Bytes heading;
    std::string (*cell)(const CsvEntry&);
};

// clang-format off
constexpr auto kCsvColumns = std::to_array<CsvColumn>({
    {"call", [](const CsvEntry& call) { return concat(call.summary->index); }},
    {"time", [](const CsvEntry& call) { return call.time ? format_time(*call.time) : ""; }},
    {"frame", [](const CsvEntry& call) { return concat(call.frame); }},
    {"call_id", [](const CsvEntry& call) { return text_cell(shorten(call.summary->call_id, kLongestIdentity)); }},
    {"caller", [](const CsvEntry& call) { return text_cell(call.caller); }},
    {"dialled", [](const CsvEntry& call) { return text_cell(call.dialled); }},
    {"sent_lat", [](const CsvEntry& call) { return coordinate_cell<&geo::Position::lat>(call.setup.sent()); }},
    {"sent_lon", [](const CsvEntry& call) { return coordinate_cell<&geo::Position::lon>(call.setup.sent()); }},
    {"sent_address", [](const CsvEntry& call) { return text_cell(call.setup.sent().address); }},
    {"delivered_lat", [](const CsvEntry& call) { return coordinate_cell<&geo::Position::lat>(call.setup.delivered()); }},
    {"delivered_lon", [](const CsvEntry& call) { return coordinate_cell<&geo::Position::lon>(call.setup.delivered()); }},
    {"delivered_address", [](const CsvEntry& call) { return text_cell(call.setup.delivered().address); }},
    {"uncertainty", uncertainty_cell},
    {"trust", [](const CsvEntry& call) { return verdict_cell(call.setup.delivered().trust); }},
    {"validity", [](const CsvEntry& call) { return verdict_cell(call.setup.delivered().validity); }},
    {"routed_to", [](const CsvEntry& call) { return text_cell(call.setup.routed_to()); }},
    {"status", [](const CsvEntry& call) { return call.summary->status != 0 ? concat(call.summary->status) : ""; }},
    {"findings", findings_cell},
});
// clang-format on

template <class Cell>
std::string csv_line(Cell cell) {
    std::string line;
    for (const CsvColumn& column : kCsvColumns)
        line += concat(cell(column), &column == &kCsvColumns.back() ? "\r\n" : ",");
    return line;
}

/// A response repeats the From and To of its request, and the callee's requests have them the other way
/// round.
void note_parties(const Analysis& analysis, CsvEntry& call) {
    const sip::Message* sip = analysis.message.sip();
    const Record& record = *analysis.placement.record;
    if (sip == nullptr || record.leg == nullptr || record.leg->fetch != nullptr)
        return;
    const Record* request = record.is_request ? &record : record.request;
    const bool by_callee = request != nullptr && request->party == Party::Callee;
    Bytes caller = sip::uri_of(sip->headers.value(by_callee ? header::kTo : header::kFrom));
    if (record.is_request && !by_callee)
        if (const std::vector<Bytes> asserted = sip->headers.items(header::kAssertedIdentity);
            !asserted.empty())
            caller = sip::uri_of(asserted.front());
    call.caller = shorten(caller, kLongestIdentity);
    // Routing rewrites the Request-URI, and leaves To alone.
    call.dialled =
        shorten(sip::uri_of(sip->headers.value(by_callee ? header::kFrom : header::kTo)), kLongestIdentity);
}

} // namespace

void CallsCsv::add(const Analysis& analysis) {
    if (analysis.call() == nullptr || !analysis.call()->summary)
        return;
    Entry& call = entries_[analysis.call()->summary->index];
    if (!call.summary) {
        call.summary = analysis.call()->summary;
        call.frame = analysis.message.packet.frame;
        call.time = analysis.message.packet.known_time();
    }
    if (call.caller.empty() && call.dialled.empty())
        note_parties(analysis, call);
    call.setup.add(analysis);
    for (const Finding* finding : analysis.findings())
        if (std::ranges::count(call.findings, finding->rule) == 0)
            call.findings.push_back(finding->rule);
}

void CallsCsv::choose(const Analysis& analysis) {
    if (analysis.call() != nullptr && analysis.call()->summary)
        chosen_.insert(analysis.call()->summary->index);
}

void CallsCsv::write(const Sink& sink) const {
    sink(csv_line([](const CsvColumn& column) { return column.heading; }));
    for (const auto& entry : entries_)
        if (chosen_.contains(entry.first))
            sink(csv_line([&entry](const CsvColumn& column) { return column.cell(entry.second); }));
}

} // namespace sipgeo::report
