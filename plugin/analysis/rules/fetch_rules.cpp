// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/rules/fetch_rules.h"

#include "analysis/rules/wording.h"
#include "base/text.h"

namespace sipgeo {
namespace {

/// What the body says instead of a location.
std::string describe_body(const Claims& claims) {
    if (claims.all().empty())
        return "no location";
    const Claim& claim = claims.all().front();
    const std::optional<formats::Document>& document = claim.body->document;
    const bool is_held = document && std::holds_alternative<held::Response>(document->content) &&
                         document->presence().containers.empty();
    return is_held ? describe(claim) : "no usable location";
}

void report_expired(const Lease& lease, Bytes bytes, Time now, Findings& findings) {
    findings.add(Rule::HeldUriExpired, bytes,
                 concat("The location URI from frame ", lease.granted_in, " expired ",
                        describe_duration(now - lease.expires), " before this packet"));
}

bool forbids_fetching(const Record& request) {
    return request.routing != sip::Permission::Yes && !request.emergency && request.request == nullptr;
}

} // namespace

std::optional<FetchOutcome> fetch_outcome(const Message& message, const Record* record,
                                          const Claims& claims) {
    if (record == nullptr || record->fetch == nullptr)
        return std::nullopt;
    const unsigned status = message.status();
    const bool is_http = message.http() != nullptr;
    const bool is_notify = message.is_sip_request("NOTIFY");
    const bool carries_answer = is_notify || (is_http && status / 100 == 2);
    if (carries_answer && claims.best() != nullptr)
        return FetchOutcome{describe(claims.best()->location)};
    if (carries_answer && (message.bodies.incomplete ||
                           std::ranges::count(claims.all(), Validity::Unchecked, &Claim::validity) > 0))
        return FetchOutcome{"not readable here"};
    if (record->fetch_succeeded_before)
        return std::nullopt;
    if (is_notify && istarts_with(message.sip()->headers.value(header::kSubscriptionState), "pending"))
        return std::nullopt;
    if (carries_answer)
        return FetchOutcome{message.values.empty() ? describe_body(claims) : "no usable location", true};
    if (status < 300)
        return std::nullopt;

    // A client answers a challenge or a redirection with another request.
    const bool leads_on = status < 400 || status == 401 || status == 407;
    const bool has_held = is_http && !claims.all().empty();
    return FetchOutcome{
        concat(is_http ? "HTTP " : "SIP ", status, has_held ? ", " + describe_body(claims) : ""), !leads_on};
}

Findings check_fetch(const Message& message, const Record* record, const Claims& claims) {
    Findings findings;
    if (record == nullptr)
        return findings;
    const Bytes bytes = message.start_line();
    // A node shows itself a proxy only by forwarding, so the finding goes on whichever comes second.
    if (record->location().sender_fetched && record->through_proxy() && forbids_fetching(*record->previous))
        findings.add(Rule::RoutingFetchDespiteNo, bytes,
                     concat("This proxy fetched the reference of frame ", record->previous->frame,
                            ", which did not allow routing on it"));
    for (const Value& value : message.values)
        if (const Lease* lease = record->location().values[value.index].expired)
            report_expired(*lease, value.sent.uri, record->time, findings);
    const Fetch* fetch = record->fetch;
    if (fetch == nullptr)
        return findings;
    if (record->begins_fetch && fetch->expired != nullptr)
        report_expired(*fetch->expired, bytes, record->time, findings);
    if (record->begins_fetch && fetch->by_proxy && forbids_fetching(*fetch->referrer))
        findings.add(Rule::RoutingFetchDespiteNo, bytes,
                     concat("A proxy fetches the reference of frame ", fetch->referrer->frame,
                            ", which did not allow routing on it"));

    const std::optional<FetchOutcome> outcome = fetch_outcome(message, record, claims);
    if (outcome && outcome->failed && record->previous == nullptr)
        findings.add(
            Rule::FetchFailed, bytes,
            concat("The fetch of the reference in frame ", fetch->referrer->frame, " gave ", outcome->text));
    if (outcome && claims.best() != nullptr && fetch->value().shared_with != 0)
        findings.add(Rule::FetchAmbiguous, bytes,
                     concat("The call in frame ", fetch->value().shared_with,
                            " held the same URI, so this location may be that call's"));
    return findings;
}

} // namespace sipgeo
