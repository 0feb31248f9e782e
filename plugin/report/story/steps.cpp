// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/story/steps.h"

#include "analysis/summary.h"
#include "base/text.h"
#include "report/story/boundaries.h"

namespace sipgeo::report::story {
namespace {

constexpr size_t kMostMessages = 200;
constexpr std::ptrdiff_t kMostFaultsOfRule = 10;
constexpr size_t kLongestWord = 40;

std::string name_message(const Analysis& analysis) {
    const Message& message = analysis.message;
    if (const sip::Message* sip = message.sip()) {
        const std::string method = shorten(sip->method, kLongestWord);
        return sip->is_request() ? method : concat(message.status(), " to ", method);
    }
    if (const auto* lost = message.bodies.other<lost::Message>(); lost != nullptr && !lost->name.empty())
        return concat("LoST ", shorten(lost->name, kLongestWord));
    // The status of a bare document is made up.
    if (message.packet.pasted)
        return "Document";
    const bool in_fetch = analysis.placement.record != nullptr && analysis.placement.record->fetch != nullptr;
    if (message.status() == 0)
        return in_fetch ? "Fetch of the reference" : "HTTP request";
    return concat("HTTP ", message.status(), in_fetch ? " to the fetch" : "");
}

std::string describe_lost(const lost::Message& message) {
    constexpr size_t kLongestUri = 100;
    std::string text;
    if (message.service && message.is_query())
        text = as_senders_text(message.service->value, kLongestUri);
    for (const lost::Location& asked : message.locations)
        if (asked.whole)
            append_item(text, " at ",
                        describe(pidf::Location{asked.place.region(), asked.place.address(), nullptr}));
    for (const lost::Mapping& mapping : message.mappings)
        append_item(text, "; ", describe_mapping(mapping));
    for (const lost::Exception& error : message.errors)
        append_item(text, "; ", concat("error ", shorten(error.name, kLongestWord)));
    for (const lost::Exception& warning : message.warnings)
        append_item(text, "; ", concat("warning ", shorten(warning.name, kLongestWord)));
    if (message.redirect_target)
        append_item(text, "; ", concat("ask ", as_senders_text(message.redirect_target->value, kLongestUri)));
    return text;
}

Step step_of(const Analysis& analysis) {
    const Packet& packet = analysis.message.packet;
    Step step{
        packet.frame,           packet.known_time(), node_name(packet.source), node_name(packet.destination),
        name_message(analysis), summarise(analysis), analysis.verdicts.changes};
    if (const auto* lost = analysis.message.bodies.other<lost::Message>())
        append_item(step.says, "; ", describe_lost(*lost));
    if (std::string route = describe_route(analysis); !route.empty())
        step.notes.push_back(std::move(route));
    step.says = printable(step.says);
    std::ranges::transform(step.notes, step.notes.begin(), printable);
    return step;
}

} // namespace

std::string node_name(const Endpoint& endpoint) {
    return endpoint.address ? endpoint.address->text() : "";
}

void Steps::add(const Analysis& analysis) {
    const Record* record = analysis.placement.record;
    if (record != nullptr && !seen_.insert(record).second)
        return;
    if (steps_.size() < kMostMessages)
        steps_.push_back(step_of(analysis));
    else
        ++omitted_;
    add_faults(analysis);
}

void Steps::add_faults(const Analysis& analysis) {
    const std::vector<const Finding*> own = analysis.own_findings();
    for (const Finding* finding : analysis.findings()) {
        if (reported_severity(finding->rule) < Severity::Note)
            continue;
        // One that was only passed on counts where a filter left out the frame that brought it in.
        const std::ptrdiff_t listed = std::ranges::count(faults_, finding->rule, &Fault::rule);
        if (listed >= kMostFaultsOfRule || (listed > 0 && std::ranges::count(own, finding) == 0))
            continue;
        const Packet& packet = analysis.message.packet;
        Fault fault{finding->rule, packet.frame, node_name(packet.source), printable(finding->text())};
        if (std::ranges::none_of(faults_, [&fault](const Fault& known) {
                return known.rule == fault.rule && known.from == fault.from && known.text == fault.text;
            }))
            faults_.push_back(std::move(fault));
    }
}

std::vector<const Fault*> Steps::faults() const {
    std::vector<const Fault*> sorted;
    sorted.reserve(faults_.size());
    for (const Fault& fault : faults_)
        sorted.push_back(&fault);
    // Where a hop dropped the location, that is the cause, and its absence only the effect.
    std::ranges::stable_sort(sorted, std::greater(), [](const Fault* fault) {
        return std::pair(reported_severity(fault->rule), fault->rule == Rule::LocationDropped);
    });
    return sorted;
}

} // namespace sipgeo::report::story
