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
    const sip::Message& request = *analysis.message.sip();
    const Packet& packet = analysis.message.packet;
    const bool is_first = &first == &record;
    // A log may give a time for one message, and none for another.
    const bool is_timed = packet.time_known && (is_first || !packet.pasted);
    shown.frame = first.frame;
    shown.time = is_timed ? format_time(std::chrono::floor<std::chrono::seconds>(first.time)) : "";
    shown.caller = listed_caller(request);
    shown.dialled = listed_callee(request);
    shown.sent = is_first ? listed_location(analysis) : unlisted_location(first);
    leg = reinterpret_cast<uintptr_t>(first.leg);
    method = first.leg->method;
    cseq = first.cseq;
    vias = is_first ? request.vias.size() : 0;
    in_dialog = first.in_dialog;
}

void CallList::Entry::take_last_hop(const Analysis& analysis) {
    const Record& record = *analysis.placement.record;
    // Where a later hop is known already, this one must not pass for the last, in case that is never given.
    const Record* next = record.next != nullptr && !record.next->missed ? record.next : nullptr;
    const Record& last = next != nullptr ? *next : record;
    last_hop = last.frame;
    carried = next != nullptr ? unlisted_location(*next) : listed_location(analysis);
    carried_a_place = next != nullptr || analysis.best() != nullptr;
    fetched_a_place = false;
    located |= analysis.message.has_location();
    shown.delivered = carried;
    shown.receiver = last.destination->address ? last.destination->text() : "";
}

bool CallList::Entry::take_request(const Analysis& analysis) {
    const Record& record = *analysis.placement.record;
    const Record& first = record.first_hop();
    const bool on_first_leg = reinterpret_cast<uintptr_t>(first.leg) == leg;
    const bool is_same_request = on_first_leg && first.cseq == cseq;
    // A capture that was merged from several can have the hops out of order.
    if (is_same_request && &first == &record && analysis.message.sip()->vias.size() < vias) {
        take_first_hop(analysis);
        return true;
    }
    const bool is_retry = on_first_leg && !first.in_dialog && first.cseq > cseq;
    const bool is_first_location = first.in_dialog && !located && analysis.message.has_location();
    // A B2BUA's own retry is a further hop, even where nothing links it to the caller's request.
    const bool is_further_hop =
        is_same_request || (!on_first_leg && !first.in_dialog && !in_dialog && first.leg->method == method);
    if (is_retry || is_first_location)
        take_first_hop(analysis);
    else if (!is_further_hop)
        return false;
    take_last_hop(analysis);
    return true;
}

bool CallList::Entry::take_fetch(const Analysis& analysis, const Fetch& fetch) {
    // What a node on the way fetched was delivered only if it sent that on.
    if (fetch.referrer->frame != last_hop || fetch.fetcher == fetch.referrer->source)
        return false;
    if (analysis.best() != nullptr && analysis.message.status() < 300) {
        fetched_a_place = true;
        shown.delivered = carried_a_place ? carried : "";
        append_item(shown.delivered, "; ", concat("fetched ", listed_location(analysis)));
        return true;
    }
    if (fetched_a_place || !analysis.verdicts.findings.has(Rule::FetchFailed))
        return false;
    shown.delivered = carried_a_place ? concat(carried, "; a fetch failed") : "none: the fetch failed";
    return true;
}

std::optional<size_t> CallList::add(const Analysis& analysis) {
    if (analysis.call() == nullptr || !analysis.call()->summary)
        return std::nullopt;
    const uint32_t call = analysis.call()->summary->index;
    if (const auto known = rows_.find(call); known != rows_.end()) {
        Entry& entry = entries_[known->second];
        const Fetch* fetch = analysis.answered_fetch();
        const bool changed =
            analysis.placement.copy_of == 0 &&
            (fetch != nullptr ? entry.take_fetch(analysis, *fetch)
                              : is_callers_request(analysis) && entry.take_request(analysis));
        return changed ? std::optional(known->second) : std::nullopt;
    }
    if (!is_callers_request(analysis) || !(analysis.message.has_location() || analysis.verdicts.emergency ||
                                           analysis.verdicts.findings.has(Rule::LocationDropped)))
        return std::nullopt;
    Entry& entry = entries_.emplace_back();
    entry.shown.call = call;
    entry.take_first_hop(analysis);
    entry.take_last_hop(analysis);
    return rows_[call] = entries_.size() - 1;
}

} // namespace sipgeo::report
