// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/call_list.h"

#include "analysis/summary.h"
#include "base/text.h"
#include "report/headline.h"
#include "sip/uri.h"

namespace sipgeo::report {
namespace {

/// The number in a URI, or else the URI without its parameters.
std::string listed_party(Bytes uri) {
    constexpr size_t kLongestParty = 60;
    const std::string number =
        contains(uri, '@') || istarts_with(uri, "tel:") ? sip::dialled_number(uri) : "";
    const bool is_number = made_of(number, [](char c) { return is_digit(c) || contains("+*#", c); });
    return as_senders_text(is_number ? Bytes(number) : until(uri, ";?"), kLongestParty);
}

std::string listed_caller(const sip::Message& request) {
    // The header may hold a sip: and a tel: URI. Without a quoted name, the first comma parts them.
    const Bytes identities = request.headers.value(header::kAssertedIdentity);
    const Bytes asserted = sip::uri_of(contains(identities, '"') ? identities : until(identities, ","));
    return listed_party(asserted.empty() ? sip::uri_of(request.headers.value(header::kFrom)) : asserted);
}

/// Routing rewrites the Request-URI, and leaves To alone.
std::string listed_callee(const sip::Message& request) {
    const Bytes to = sip::uri_of(request.headers.value(header::kTo));
    return listed_party(to.empty() ? request.request_uri : to);
}

std::string in_place_of_location(const Analysis& analysis) {
    if (analysis.message.headers_cut() || analysis.message.bodies.incomplete)
        return "not readable here";
    return analysis.verdicts.findings.has(Rule::EmCellOnly) ? "only a cell" : "none";
}

std::string listed_location(const Analysis& analysis) {
    if (analysis.claims().empty())
        return in_place_of_location(analysis);
    const Claim& claim = leading_claim(analysis);
    if (claim.validity == Validity::Unusable)
        return "unusable";
    std::string doubts(claim.validity == Validity::Degraded ? name(claim.validity) : "");
    if (precedence(claim.trust) == precedence(Trust::Untrusted))
        append_item(doubts, ", ", name(claim.trust));
    return describe_leading_claim(analysis) + (doubts.empty() ? "" : concat(" (", doubts, ")"));
}

/// For a hop that the list is not given, because it has nothing to do with location or a filter hides it.
std::string unlisted_location(const Record& hop) {
    const bool has_none = hop.headers_known && hop.bodies_known && !hop.location().has_location();
    return has_none ? "none" : concat("see frame ", hop.frame);
}

bool is_callers_request(const Analysis& analysis) {
    const Message& message = analysis.message;
    return message.is_sip_request() && !message.is_sip_request("ACK") && !message.is_sip_request("CANCEL") &&
           analysis.answered_fetch() == nullptr && locates_caller(analysis);
}

} // namespace

void CallList::Entry::take_first_hop(const Analysis& analysis) {
    const Record& record = *analysis.placement.record;
    const Record& first = record.first_hop();
    const sip::Message& sip = *analysis.message.sip();
    const Packet& packet = analysis.message.packet;
    const bool is_first = &first == &record;
    // A log may give a time for one message, and none for another.
    const bool is_timed = packet.time_known && (is_first || !packet.pasted);
    shown.frame = first.frame;
    shown.time = is_timed ? format_time(std::chrono::floor<std::chrono::seconds>(first.time)) : "";
    shown.caller = listed_caller(sip);
    shown.dialled = listed_callee(sip);
    shown.sent = is_first ? listed_location(analysis) : unlisted_location(first);
}

void CallList::Entry::take_last_hop(const Analysis& analysis) {
    const Record& record = *analysis.placement.record;
    // Where a later hop is known already, this one must not pass for the last, in case that is never given.
    const Record* next = record.next != nullptr && !record.next->missed ? record.next : nullptr;
    const Record& last = next != nullptr ? *next : record;

    carried = next != nullptr ? unlisted_location(*next) : listed_location(analysis);
    carried_a_place = next != nullptr || analysis.best() != nullptr;
    fetched_a_place = false;

    shown.delivered = carried;
    shown.receiver = last.destination->address ? last.destination->text() : "";
}

void CallList::Entry::take_fetch(const Analysis& analysis) {
    if (analysis.best() != nullptr) {
        fetched_a_place = true;
        shown.delivered = carried_a_place ? carried : "";
        append_item(shown.delivered, "; ", concat("fetched ", listed_location(analysis)));
    } else if (!fetched_a_place && analysis.verdicts.findings.has(Rule::FetchFailed)) {
        shown.delivered = carried_a_place ? concat(carried, "; a fetch failed") : "none: the fetch failed";
    }
}

bool CallList::Entry::take(const Analysis& analysis) {
    const SetupRequest::Role role = request.add(analysis);
    if (role.first_hop)
        take_first_hop(analysis);
    if (role.last_hop)
        take_last_hop(analysis);
    if (role.last_fetch)
        take_fetch(analysis);
    return role.first_hop || role.last_hop || role.last_fetch;
}

std::optional<size_t> CallList::add(const Analysis& analysis) {
    if (analysis.call() == nullptr || !analysis.call()->summary)
        return std::nullopt;
    const uint32_t call = analysis.call()->summary->index;
    if (const auto known = rows_.find(call); known != rows_.end())
        return entries_[known->second].take(analysis) ? std::optional(known->second) : std::nullopt;

    if (analysis.placement.copy_of != 0 || !is_callers_request(analysis) ||
        !(analysis.message.has_location() || analysis.verdicts.emergency ||
          analysis.verdicts.findings.has(Rule::LocationDropped)))
        return std::nullopt;
    Entry& entry = entries_.emplace_back();
    entry.shown.call = call;
    entry.take(analysis);
    return rows_[call] = entries_.size() - 1;
}

} // namespace sipgeo::report
