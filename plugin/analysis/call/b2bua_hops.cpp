// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/b2bua_hops.h"

#include "analysis/call/candidates.h"
#include "analysis/call/clues.h"
#include "analysis/call/inbound_search.h"
#include "base/text.h"
#include "sip/call_identifiers.h"

namespace sipgeo {
namespace {

Digest answer_key(const Host& host, const Record& invite) {
    return digest(host.number, invite.parties.from.key());
}

/// A recording session copies a call, and does not carry it on (RFC 7866).
bool is_recording(const sip::Message& request) {
    return std::ranges::any_of(request.headers.all(header::kRequire), [](const mime::Header* header) {
        return contains(lower(header->value), "siprec");
    });
}

} // namespace

EarlierHop B2buaHops::find(const sip::Message& request, const Record& record) {
    if (!record.in_dialog && is_recording(request))
        return {};
    const Search search{request, record, hosts_, waiting_};
    const auto is_one_node = [&](const EarlierHop& hop) {
        return hop.adjacent && hosts_.accept_hop(*hop.record->destination, *record.source,
                                                 is_made_for_one_call(hop.evidence));
    };
    if (const EarlierHop hop = inbound_by_identifier(search); hop.record != nullptr)
        return {hop.record, hop.evidence, is_one_node(hop)};
    if (record.missed)
        return {};
    if (record.in_dialog && record.leg != nullptr)
        return inbound_by_dialog(search);
    // An answering point that dials a bridge does so in the name of the caller whom it has just answered.
    const Record* answered = answered_.find(answer_key(*record.source, record));
    const EarlierHop hop =
        inbound_by_content(search, answered == nullptr || hosts_.forwards(*record.source) ||
                                       record.time - answered->time > kLongestRinging);
    return is_one_node(hop) ? hop : EarlierHop();
}

void B2buaHops::note_answer(const Record& invite) {
    if (invite.next != nullptr || invite.in_dialog || hosts_.forwards(*invite.destination))
        return;
    hosts_.note_answer(*invite.destination);
    answered_[answer_key(*invite.destination, invite)] = &invite;
}

void B2buaHops::add(const sip::Message& request, Record& record) {
    hosts_.note_request(*record.destination);
    const auto add_clue = [&](Evidence evidence, const auto& value) {
        waiting_.add(clue(evidence, value, request.method, record.in_dialog), record);
    };
    for (const auto& [evidence, identifier] : sip::call_identifiers(request))
        if (!identifier.empty())
            add_clue(evidence, identifier);
    if (record.in_dialog)
        waiting_.add(dialog_clue(request, record), record);
    for (const BodyDigest& body : clue_bodies(record))
        if (body_clue(body) != 0)
            add_clue(Evidence::Body, body_clue(body));
    // Keep-alives and registrations have one caller and one service, and are seldom passed on.
    if (record.is_invite || record.details != nullptr)
        for (const User& caller : {record.parties.from, record.parties.asserted})
            if (caller.is_known())
                add_clue(Evidence::Caller, caller.key());
}

void B2buaHops::note_ack(const sip::Message& ack, const Host* receiver, Time now) {
    for (Record* invite : waiting_.find(clue(Evidence::CallId, ack.call_id, "INVITE", false), now).requests)
        invite->settled |= invite->destination == receiver && invite->cseq == ack.cseq &&
                           invite->leg->caller_tag == short_digest(ack.from_tag);
}

} // namespace sipgeo
