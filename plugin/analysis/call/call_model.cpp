// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/call_model.h"

#include "base/text.h"

namespace sipgeo {
namespace {

bool sender_fetched(const Record& record) {
    return record.previous != nullptr && record.sibling == nullptr &&
           std::ranges::any_of(record.previous->location().values, [&](const ValueDigest& value) {
               return value.fetch != nullptr && value.fetch->fetcher == record.source &&
                      !value.fetch->by_proxy;
           });
}

void mark_displaced(const Record& earlier, std::span<ValueDigest> values) {
    const Matches matches = match_values(earlier.location().values, values);
    for (size_t index = 0; index < values.size(); ++index) {
        const ValueDigest* old = matches[index] ? &earlier.location().values[*matches[index]] : nullptr;
        const BodyDigest* body = values[index].body;
        values[index].displaced =
            old != nullptr && (old->displaced || (old->body != nullptr && body != nullptr &&
                                                  old->body->place != 0 && old->body->place != body->place));
    }
}

void join_fetch(Record& record, Fetch* fetch) {
    record.fetch = fetch;
    record.fetch_succeeded_before = fetch != nullptr && fetch->gave_location;
}

} // namespace

CallModel::Placed CallModel::add_sip(const Message& message) {
    const Placed placed = message.is_sip_request() ? add_request(message) : add_response(message);
    Record* record = placed.added;
    if (record == nullptr)
        return placed;
    trace(message, *record);
    if (record->emergency && record->party == Party::Caller && message.sip()->starts_call()) {
        record->made_details(arena_);
        lookups_.add_invite(message, *record);
    }
    if (record->details != nullptr)
        exchanges_.add_sip(message, *record);
    return placed;
}

void CallModel::trace(const Message& message, Record& record) {
    provenances_.trace(message, record, settings_);
    if (record.fetch == nullptr)
        return;
    if (record.details != nullptr)
        record.details->fetched_before = record.call->fetched;
    if (record.begins_fetch)
        record.fetch->expired = exchanges_.expired(record.fetch->value().resource, message.packet);
    if (const Fetch* fetch = answered_fetch(message, &record); fetch != nullptr && fetch->referrer->emergency)
        Lookups::add_fetched(message, *record.call);
}

Record& CallModel::keep(const Message& message, const Record& record) {
    ++records_;
    auto& kept = arena_.make<Record>(record);
    if (message.relevant || message.has_location())
        kept.details = &arena_.make<LocationDigest>(message, arena_);
    return kept;
}

/// Adds a record for a message, unless it repeats an earlier one.
CallModel::Placed CallModel::admit(const Message& message) {
    const Record record(message, host_of(message.packet.source), host_of(message.packet.destination));
    if (const Record* original = transactions_.original_of(*message.sip(), record))
        return {{original, original->frame}};
    Record* added = &keep(message, record);
    return {{added}, added};
}

CallModel::Placed CallModel::add_request(const Message& request) {
    const sip::Message& sip = *request.sip();
    if (sip.method == "ACK")
        b2buas_.note_ack(sip, host_of(request.packet.destination), request.packet.time);
    // A request without location is recorded too: the next hop may add one, or a 424 may answer it.
    if (!request.relevant && !sip.method_carries_location())
        return {};
    const Placed placed = admit(request);
    if (placed.added != nullptr)
        place_request(sip, *placed.added);
    return placed;
}

void CallModel::place_request(const sip::Message& sip, Record& record) {
    EarlierHop hop = find_earlier_hop(sip, record);
    join_leg(sip, record, hop);
    if (hop.record != nullptr)
        link(record, hop);
    Legs::note_request(sip, record);
    b2buas_.add(sip, record);

    record.call->emergency |= record.emergency && record.party == Party::Caller && record.fetch == nullptr;
    record.emergency |= record.call->emergency;
    if (record.details != nullptr)
        compare_with_dialog(record);
}

/// What the node sends next is then not taken for the next hop of some other request.
void CallModel::add_missed_invite(const Message& trying) {
    sip::Message invite = *trying.sip();
    invite.status = {};
    invite.extent = sip::Extent::HeadersCut;
    Packet packet = trying.packet;
    packet.frame = 0;
    std::swap(packet.source, packet.destination);
    const Message message(packet, invite);
    Record& record = keep(message, {message, host_of(packet.source), host_of(packet.destination)});
    record.missed = true;
    place_request(invite, record);
}

/// Also sets the leg of a request that has one already.
EarlierHop CallModel::find_earlier_hop(const sip::Message& request, Record& record) {
    EarlierHop hop = transactions_.add_request(request, record);
    Legs::Member member = legs_.of_request(request, record);
    if (hop.record != nullptr) {
        const Bytes caller_tag = hop.record->party == Party::Caller ? request.from_tag : request.to_tag;
        // A node that keeps the Vias but changes a tag has begun a dialog of its own.
        if (hop.record->leg->caller_tag == short_digest(caller_tag) || !record.headers_known)
            member = {hop.record->leg, hop.record->party};
        else
            hop.evidence = Evidence::CallId;
    }
    if (member.leg != nullptr && (hop.record == nullptr || hop.record->call == member.leg->call)) {
        record.leg = member.leg;
        record.call = member.leg->call;
        record.party = member.party;
    }
    return hop.record != nullptr || request.call_id.empty() ? hop : b2buas_.find(request, record);
}

void CallModel::join_leg(const sip::Message& request, Record& record, EarlierHop& hop) {
    if (record.leg == nullptr) {
        // A subscription to a reference belongs to the call that held it.
        Fetch* fetch = hop.record != nullptr ? hop.record->leg->fetch : nullptr;
        if (fetch == nullptr && (fetch = fetches_.begin_subscription(request, record)) != nullptr) {
            record.begins_fetch = true;
            hop = {};
        }
        record.party = hop.record != nullptr ? hop.record->party : Party::Caller;
        record.leg = &legs_.add(request, record.time, record.party,
                                hop.record != nullptr ? hop.record->call
                                : fetch != nullptr    ? fetch->referrer->call
                                                      : nullptr);
        record.call = record.leg->call;
        record.leg->fetch = fetch;
        if (hop.record != nullptr) {
            record.leg->root = hop.record->leg->root;
            record.leg->depth = static_cast<uint16_t>(hop.record->leg->depth + 1);
            record.leg->evidence = hop.evidence;
        }
    }
    if (request.method == "SUBSCRIBE" || request.method == "NOTIFY")
        join_fetch(record, record.leg->fetch);
}

void CallModel::link(Record& record, const EarlierHop& hop) {
    Record& previous = *hop.record;
    record.earlier = previous.missed ? previous.earlier : &previous;
    // Past a hop that the capture missed, nobody can be blamed for a change.
    if (!hop.adjacent || previous.missed || record.missed) {
        previous.passed_on_unseen = true;
        if (hop.evidence == Evidence::Via || previous.missed)
            hosts_.note_gap(record.time);
        return;
    }
    record.previous = &previous;
    record.evidence = hop.evidence;
    record.sibling = std::exchange(previous.next, &record);
    if (record.in_dialog)
        return;
    hosts_.note_hop(*previous.destination, *record.source, hop.evidence == Evidence::Via);
    // As far back as the request was last at the sender's host, which two nodes may share.
    find_along(&previous, &Record::previous, [&](const Record& between) {
        if (between.source == record.source)
            return true;
        const Host* receiver =
            between.previous != nullptr ? between.previous->destination : previous.destination;
        if (receiver != record.source && receiver != previous.destination)
            hosts_.note_apart(*receiver, *record.source);
        return false;
    });
}

void CallModel::compare_with_dialog(Record& record) {
    LocationDigest& location = *record.details;
    location.sender_fetched = sender_fetched(record);
    if (record.earlier != nullptr)
        mark_displaced(*record.earlier, location.values);
    if (record.in_dialog)
        location.position_before = positions_.before(record);
}

/// The capture lacks its request.
void CallModel::note_stray(const Message& response) {
    if (response.sip()->method_carries_location())
        hosts_.note_gap(response.packet.time);
    if (response.sip()->method == "INVITE")
        lookups_.note_unlinked(*host_of(response.packet.destination), response.packet.frame);
}

void CallModel::note_response(const Message& response, Record& request) {
    const unsigned status = response.status();
    request.settled |= status >= 200;
    if (request.is_invite && status / 100 == 2) {
        b2buas_.note_answer(request);
        CallSummary* summary = request.call->summary.get();
        if (summary != nullptr && summary->answered_hop == 0 && request.next == nullptr && !request.in_dialog)
            summary->answered_hop = request.frame;
    }
    if (request.response_in == 0 && (status >= 200 || !response.errors.empty()))
        request.response_in = response.packet.frame;
}

CallModel::Placed CallModel::add_response(const Message& response) {
    const sip::Message& sip = *response.sip();
    const Packet& packet = response.packet;
    const unsigned status = response.status();
    const bool is_first_trying = status == 100 && sip.method == "INVITE" && sip.to_tag.empty();
    if (!response.relevant && !is_first_trying && (status < 200 || !sip.method_carries_location()))
        return {};
    Record* request = transactions_.request_of(sip, host_of(packet.source), packet.source.port);
    if (request == nullptr)
        note_stray(response);
    const Frame failure = request != nullptr ? lookups_.failure_behind(*request, status) : 0;
    if (request == nullptr && is_first_trying && !response.relevant) {
        add_missed_invite(response);
        return {};
    }
    Legs::Member member =
        request != nullptr ? Legs::Member{request->leg, request->party} : legs_.of_response(sip);
    if (member.leg == nullptr && (response.relevant || sip.method == "INVITE"))
        member.leg = &legs_.add(sip, packet.time, Party::Caller, nullptr);
    if (member.leg != nullptr && status >= 200)
        legs_.note_final_response(sip, packet.time, *member.leg, request);
    if (request != nullptr)
        note_response(response, *request);

    const bool refuses_fetch =
        request != nullptr && request->fetch != nullptr && sip.method == "SUBSCRIBE" && status >= 300;
    const Placed placed = response.relevant || refuses_fetch || failure != 0 ? admit(response) : Placed();
    if (Record* record = placed.added) {
        record->leg = member.leg;
        record->call = member.leg->call;
        record->party = member.party;
        transactions_.add_response(sip, request, *record);
        join_fetch(*record, refuses_fetch ? request->fetch : nullptr);
        if (failure != 0)
            record->made_details(arena_).refused_after = failure;
    }
    return placed;
}

void CallModel::publish(Record& record) {
    if (record.fetch != nullptr && record.location().position != nullptr)
        record.call->fetched = &record;
    if (record.leg == nullptr)
        return;
    fetches_.add_references(record);
    if (record.is_request && record.location().position != nullptr)
        positions_.add(record);
}

} // namespace sipgeo
