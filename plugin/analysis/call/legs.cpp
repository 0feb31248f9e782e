// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/legs.h"

#include "base/text.h"

namespace sipgeo {
namespace {

enum LegKey : uint8_t { kHalfDialog, kDialog, kSeries, kRefused };

/// What a dialog is known by until it has a To tag.
Digest half_key(const sip::Message& message, Bytes tag) {
    return digest(kHalfDialog, message.call_id, tag);
}

Digest dialog_key(const sip::Message& message) {
    return digest(kDialog, message.call_id, std::min(message.from_tag, message.to_tag),
                  std::max(message.from_tag, message.to_tag));
}

bool forms_dialog(const sip::Message& message) {
    return is_any_of(message.method, {"INVITE", "SUBSCRIBE", "REFER", "CANCEL"});
}

/// Outside a dialog the From tag may change with each request, as it does between registrations.
Digest opening_key(const sip::Message& message) {
    return forms_dialog(message)
               ? half_key(message, message.from_tag)
               : digest(kSeries, message.call_id, message.method, Parties(message).from.key());
}

sip::Via bottom_via(const sip::Message& message) {
    return message.vias.empty() ? sip::Via() : message.vias.back();
}

uint32_t originator_of(const sip::Message& message) {
    return short_digest(bottom_via(message).sent_by);
}

uint8_t via_count(const sip::Message& message) {
    return static_cast<uint8_t>(std::min<size_t>(message.vias.size(), UINT8_MAX));
}

/// Whether a client answers the status with a corrected request (RFC 3261 §8.1.3.5, and the RFCs of the
/// codes).
bool invites_retry(unsigned status) {
    constexpr std::array kStatuses{401U, 407U, 408U, 413U, 415U, 416U, 420U,
                                   421U, 422U, 424U, 488U, 494U, 500U, 503U};
    return status / 100 == 3 || std::ranges::count(kStatuses, status) > 0;
}

bool is_refused(const Leg& leg) {
    return leg.attempt.status >= 300 && !invites_retry(leg.attempt.status);
}

bool is_from_originator(const Leg& leg, const sip::Message& request, const Record& record) {
    const Attempt& attempt = leg.attempt;
    const bool other_sender = request.vias.size() == 1 && attempt.vias == 1 && attempt.sender != nullptr &&
                              attempt.sender != record.source;
    return leg.originator == originator_of(request) && !other_sender;
}

/// Whether an INVITE with the leg's Call-ID and tag is more of the same call, and not a new one that reuses
/// them.
bool renews(const Leg& leg, const sip::Message& invite, const Record& record) {
    const Attempt& attempt = leg.attempt;
    const Duration since = record.time - attempt.time;
    if (leg.originator != originator_of(invite))
        return false;
    if (attempt.cseq == record.cseq && attempt.branch == short_digest(bottom_via(invite).branch))
        return since <= (attempt.status == 0 ? Duration(kLongestRinging) : kTransactionLifetime);

    const bool dials_again =
        is_refused(leg) && (attempt.receiver == record.destination || attempt.receiver == nullptr);
    return !leg.confirmed && is_from_originator(leg, invite, record) && !dials_again &&
           since <= (attempt.status == 0 ? 2 : 1) * kTransactionLifetime;
}

/// Whether proxies led straight to `request`, with no fork on the way.
bool is_only_branch(const Record* request) {
    const auto forks = [](const Record& hop) {
        return hop.previous != hop.earlier ||
               (hop.previous != nullptr && hop.previous->next->sibling != nullptr);
    };
    return request != nullptr && request->through_proxy() &&
           find_along(request, &Record::previous, forks) == nullptr;
}

/// A proxy follows a redirection itself, turns 503 into 500, and has cancelled what ends in 487 (RFC 3261
/// §16.7).
bool is_kept_by_proxy(unsigned status) {
    return status / 100 == 3 || status == 487 || status == 503;
}

void publish_status(const Leg& leg) {
    if (leg.call->summary && leg.call->first_leg == &leg)
        leg.call->summary->status = leg.attempt.status;
}

} // namespace

Legs::Member Legs::of_dialog(const sip::Message& message) const {
    Leg* leg = by_key_.find(dialog_key(message));
    // The To tags of an early dialog are not kept. After a final response, a tag that it lacked is a
    // stranger's.
    for (const Bytes tag : {message.from_tag, message.to_tag})
        if (Leg* early = leg == nullptr ? by_key_.find(half_key(message, tag)) : nullptr)
            leg = early->confirmed || is_refused(*early) ? nullptr : early;
    return {leg, leg == nullptr || leg->caller_tag == short_digest(message.from_tag) ? Party::Caller
                                                                                     : Party::Callee};
}

Legs::Member Legs::of_request(const sip::Message& request, const Record& record) const {
    if (request.call_id.empty())
        return {};
    if (record.in_dialog) {
        // Until the To tags are known, what shows a request to be the caller's is where it comes from.
        const Member member = of_dialog(request);
        const bool is_early = member.leg != nullptr && member.party == Party::Caller &&
                              by_key_.find(dialog_key(request)) == nullptr;
        return is_early && member.leg->attempt.status == 0 &&
                       !is_from_originator(*member.leg, request, record)
                   ? Member()
                   : member;
    }
    Leg* leg = by_key_.find(opening_key(request));
    const bool belongs = leg != nullptr && (request.method == "CANCEL" ||
                                            (leg->method == short_digest(request.method) &&
                                             (!record.is_invite || renews(*leg, request, record))));
    return {belongs ? leg : nullptr};
}

Legs::Member Legs::of_response(const sip::Message& response) const {
    if (response.call_id.empty())
        return {};
    if (const Member member = of_dialog(response); member.leg != nullptr)
        return member;
    Leg* leg = by_key_.find(opening_key(response));
    // Another branch of a fork has a tag of its own.
    const bool belongs =
        leg != nullptr &&
        (!forms_dialog(response) || (leg->attempt.cseq == response.cseq &&
                                     leg->attempt.branch == short_digest(bottom_via(response).branch)));
    return {belongs ? leg : nullptr};
}

Leg& Legs::add(const sip::Message& message, Time now, Party party, Call* call) {
    Leg& leg = arena_.make<Leg>();
    leg.root = &leg;
    leg.method = short_digest(message.method);
    leg.caller_tag = short_digest(party == Party::Caller ? message.from_tag : message.to_tag);
    leg.originator = originator_of(message);
    leg.attempt = {now,
                   nullptr,
                   nullptr,
                   static_cast<uint32_t>(message.cseq),
                   short_digest(bottom_via(message).branch),
                   0,
                   via_count(message)};

    const bool opens = message.to_tag.empty() || !message.is_request();
    const Leg* refused = call == nullptr && opens
                             ? by_key_.find(digest(kRefused, message.call_id, leg.originator, leg.method))
                             : nullptr;
    if (refused != nullptr && refused == refused->call->first_leg && invites_retry(refused->attempt.status) &&
        now - refused->attempt.time <= kTransactionLifetime) {
        call = refused->call;
        call->first_leg = &leg;
    } else if (call == nullptr) {
        call = &calls_.emplace_back();
        call->first_leg = &leg;
        call->call_id = arena_.keep(message.call_id);
    }
    leg.call = call;
    by_key_[opens ? opening_key(message) : dialog_key(message)] = &leg;
    return leg;
}

void Legs::note_request(const sip::Message& request, const Record& record) {
    Leg& leg = *record.leg;
    Attempt& attempt = leg.attempt;
    if (record.in_dialog || leg.method != short_digest(request.method) ||
        leg.originator != originator_of(request))
        return;
    if (attempt.status_presumed && record.cseq == attempt.cseq) {
        attempt.status = 0;
        attempt.status_presumed = false;
        publish_status(leg);
    }
    const bool is_nearer = request.vias.size() < attempt.vias;
    const bool is_next_branch = request.vias.size() == attempt.vias && attempt.status / 100 != 2;
    if (record.cseq < attempt.cseq || (record.cseq == attempt.cseq && !is_nearer && !is_next_branch))
        return;
    attempt = {record.time,
               record.source,
               record.destination,
               record.cseq,
               short_digest(bottom_via(request).branch),
               0,
               via_count(request)};
    publish_status(leg);
}

void Legs::note_final_response(const sip::Message& response, Time now, Leg& leg, const Record* request) {
    const unsigned status = response.status.value;
    Attempt& attempt = leg.attempt;
    const bool accepts = status / 100 == 2;
    if (accepts && response.method == "INVITE") {
        by_key_[dialog_key(response)] = &leg;
        leg.confirmed = leg.call->answered = true;
    }
    if (leg.method != short_digest(response.method) || leg.originator != originator_of(response))
        return;
    // The request of a second try may have been missed.
    const bool is_later_try =
        response.cseq > attempt.cseq && attempt.status >= 300 && (request == nullptr || !request->in_dialog);
    if (is_later_try)
        attempt = {now,
                   nullptr,
                   nullptr,
                   static_cast<uint32_t>(response.cseq),
                   short_digest(bottom_via(response).branch),
                   0,
                   attempt.vias};
    // A proxy chooses among refusals, but passes on every 2xx (RFC 3261 §16.7).
    const bool reaches_caller =
        response.vias.size() <= attempt.vias || (accepts && response.method == "INVITE");
    const bool is_all_there_is = (attempt.status == 0 || attempt.status_presumed) &&
                                 is_only_branch(request) && !is_kept_by_proxy(status);
    if (response.cseq == attempt.cseq && (reaches_caller || is_all_there_is) && attempt.status / 100 != 2) {
        attempt.status_presumed = !reaches_caller;
        attempt.status = static_cast<uint16_t>(status);
        attempt.time = now;
        if (invites_retry(status))
            by_key_[digest(kRefused, response.call_id, leg.originator, leg.method)] = &leg;
    }
    publish_status(leg);
}

} // namespace sipgeo
