// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/fetch_rules.h"

#include "analysis/record.h"
#include "analysis/summary.h"
#include "base/number.h"
#include "base/text.h"

namespace sipgeo {
namespace {

/// What the body says instead of a location.
std::string describe_body(const Analysis& analysis) {
    if (analysis.claims.empty())
        return "no location";
    const std::optional<pidf::Document>& document = analysis.claims.front().body->document;
    const bool is_held = document && document->held && document->containers.empty();
    return is_held ? describe(analysis.claims.front()) : "no usable location";
}

bool forbids_fetching(const Record& request) {
    return request.routing != sip::Permission::Yes && !request.emergency && request.request == nullptr;
}

} // namespace

std::optional<FetchOutcome> fetch_outcome(const Analysis& analysis) {
    const unsigned status = analysis.status;
    const bool is_notify = analysis.is_request() && analysis.sip->method == "NOTIFY";
    const bool carries_answer = is_notify || (!analysis.sip && status / 100 == 2);
    if (carries_answer && analysis.best != nullptr)
        return FetchOutcome{describe(analysis.best->choice)};
    if (carries_answer && (analysis.bodies_incomplete ||
                           std::ranges::count(analysis.claims, Validity::Unchecked, &Claim::validity) > 0))
        return FetchOutcome{"not readable here"};
    if (analysis.sip && analysis.record->fetch_succeeded_before)
        return std::nullopt;
    if (is_notify && istarts_with(analysis.sip->headers.value(sip::HeaderId::SubscriptionState), "pending"))
        return std::nullopt;
    if (carries_answer)
        return FetchOutcome{analysis.values.empty() ? describe_body(analysis) : "no usable location", true};
    if (status < 300)
        return std::nullopt;

    // A client answers a challenge or a redirection with another request.
    const bool leads_on = status < 400 || status == 401 || status == 407;
    const bool has_held = !analysis.sip && !analysis.claims.empty();
    return FetchOutcome{
        concat(analysis.sip ? "SIP " : "HTTP ", status, has_held ? ", " + describe_body(analysis) : ""),
        !leads_on};
}

void check_fetch(Analysis& analysis) {
    const Record& record = *analysis.record;
    const Bytes bytes = analysis.sip ? analysis.sip->start_line : until(analysis.bytes, "\r\n");
    // A node shows itself a proxy only by forwarding, so the finding goes on whichever comes second.
    if (record.location().sender_fetched && record.through_proxy() && forbids_fetching(*record.previous))
        analysis.findings.add(Rule::RoutingDerefDespiteNo, bytes,
                              concat("This proxy fetched the reference of frame ", record.previous->frame,
                                     ", which did not allow routing on it"));

    const Fetch* fetch = record.fetch;
    if (fetch == nullptr)
        return;
    if (fetch->request_in == record.frame && analysis.status == 0 && fetch->by_proxy &&
        forbids_fetching(*fetch->referrer))
        analysis.findings.add(Rule::RoutingDerefDespiteNo, bytes,
                              concat("A proxy fetches the reference of frame ", fetch->referrer->frame,
                                     ", which did not allow routing on it"));
    const std::optional<FetchOutcome> outcome = fetch_outcome(analysis);
    if (outcome && outcome->failed && record.previous == nullptr)
        analysis.findings.add(
            Rule::DerefFailed, bytes,
            concat("The fetch of the reference in frame ", fetch->referrer->frame, " gave ", outcome->text));
    if (outcome && analysis.best != nullptr && fetch->value().shared_with != 0)
        analysis.findings.add(Rule::DerefAmbiguous, bytes,
                              concat("The call in frame ", fetch->value().shared_with,
                                     " held the same URI, so this location may be that call's"));
}

void check_movement(Analysis& analysis) {
    constexpr std::chrono::seconds kShortestInterval(10);
    const Record& record = *analysis.record;
    const Record* before = position_before(record);
    if (before == nullptr || analysis.best == nullptr || analysis.best->choice.region == nullptr)
        return;
    analysis.moved =
        geo::distance(*before->location().position, analysis.best->choice.region->measures.centroid);

    const std::chrono::duration<double> interval = record.time - before->time;
    const bool is_update = record.location().bodies != before->location().bodies;
    if (record.emergency && is_update && interval < kShortestInterval && record.previous == nullptr)
        analysis.findings.add(Rule::EmUpdateRate, analysis.sip->start_line,
                              concat("This update comes ", format_rounded(interval.count(), 1),
                                     " s after frame ", before->frame, ", sooner than 10 s"));
}

} // namespace sipgeo
