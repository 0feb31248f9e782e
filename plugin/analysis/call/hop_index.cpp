// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/hop_index.h"

#include "analysis/call/call_identifiers.h"
#include "base/text.h"

namespace sipgeo {
namespace {

enum KeyKind : uint8_t { kRequest, kResponse, kRelay, kEvidence };

template <class Test>
Record* find_along(Record* record, Record* Record::*link, Test test) {
    for (int step = 0; record != nullptr && step < kMostSteps; record = record->*link, ++step)
        if (test(*record))
            return record;
    return nullptr;
}

/// The identity that the message had when Via `index` was its top one. The rest of a Via is left out,
/// since the next node adds received and rport to it. Where there is no branch, the depth has to do.
Digest transaction_key(KeyKind kind, const sip::Message& message, size_t index) {
    const sip::Via via = index < message.vias.size() ? message.vias[index] : sip::Via();
    return digest(kind, message.call_id, message.cseq, message.method, lower(via.sent_by), via.branch,
                  via.branch.empty() ? message.vias.size() - index : 0);
}

Digest own_key(const sip::Message& message) {
    return transaction_key(message.is_request() ? kRequest : kResponse, message, 0);
}

/// Of several requests with one identity, the one that a node received; or else the latest.
Record* received_by(Record* latest, Digest host, uint16_t port) {
    for (const bool by_port : {true, false}) {
        const auto reached = [&](const Record& other) {
            return other.destination_host == host && (!by_port || other.destination_port == port);
        };
        if (Record* found = find_along(latest, &Record::same_identity, reached))
            return found;
    }
    return latest;
}

bool same_sender(const Record& a, const Record& b) {
    // Where all nodes share one address, only Via tells them apart.
    return a.source_host == b.source_host && (a.source_host != a.destination_host || a.sent_by == b.sent_by);
}

bool same_receiver(const Record& a, const Record& b) {
    return a.destination_host == b.destination_host && a.destination_port == b.destination_port;
}

/// The request that a B2BUA made `record` from, among `latest` and the hops that led to it.
Record* inbound_leg(Record* latest, const Record& record, bool has_own_via) {
    const auto find = [latest](auto test) { return find_along(latest, &Record::previous, test); };
    // A retry comes from wherever the first try came from.
    if (const Record* tried =
            find([&](const Record& r) { return same_sender(r, record) && same_receiver(r, record); }))
        return tried->previous;
    if (Record* received = find([&](const Record& r) {
            return r.destination_host == record.source_host && !same_sender(r, record);
        })) {
        // The node sent that one on from a second address, and the call has since come back to it there.
        const bool came_back = received->next != nullptr &&
                               received->next->source_host == latest->destination_host &&
                               latest->next == nullptr;
        return came_back ? latest : received;
    }
    if (const Record* branch = find([&](const Record& r) { return same_sender(r, record); }))
        return branch->previous;
    // A border controller sends from another address than it receives on. Another caller who reuses the
    // identifier does too, but reaches a node that the first one reached.
    const bool is_new_caller = find([&](const Record& r) { return same_receiver(r, record); }) != nullptr;
    // Where hops were captured out of order, this one leads to the sender of the other.
    const bool is_upstream =
        find([&](const Record& r) { return r.source_host == record.destination_host; }) != nullptr;
    return has_own_via && !is_new_caller && !is_upstream ? latest : nullptr;
}

bool is_plausible_leg(const sip::Message& message, const Record& inbound, const Record& record,
                      Evidence evidence) {
    if (record.time - inbound.time > kTransactionLifetime || record.in_dialog != inbound.in_dialog)
        return false;
    const bool goes_back =
        (record.destination_host == inbound.source_host && inbound.source_host != inbound.destination_host) ||
        (record.in_dialog && static_cast<uint32_t>(digest(message.to_tag)) == inbound.from_tag);
    // An application server hands a call back to where it came from, and may fork it. But an emergency
    // call id also marks a call-back, so with no more than that, a call that goes back is a new one.
    if (!record.in_dialog && message.method == "INVITE")
        return !goes_back || evidence != Evidence::EmergencyCallId;
    // Any other request that goes back, or that follows one already forwarded, is the node's own.
    return !goes_back && inbound.next == nullptr;
}

void link(Record& record, Record& previous, Evidence evidence) {
    record.previous = &previous;
    record.evidence = evidence;
    record.depth = static_cast<uint8_t>(std::min(previous.depth + 1, 255));
    record.sibling = std::exchange(previous.next, &record);
}

} // namespace

Record* HopIndex::original_of(const sip::Message& message, const Record& record) const {
    return find_along(latest_.find(own_key(message)), &Record::same_identity, [&](const Record& other) {
        return other.content == record.content && other.source_host == record.source_host &&
               same_receiver(other, record) && record.time - other.time <= 2 * kTransactionLifetime;
    });
}

void HopIndex::add_request(const sip::Message& message, Record& record) {
    // Without these, any two messages would look alike.
    if (message.call_id.empty())
        return;
    record.same_identity = std::exchange(latest_[own_key(message)], &record);

    // A load balancer may forward a request without adding a Via.
    Record* earlier = find_along(record.same_identity, &Record::same_identity, [&](const Record& other) {
        return other.destination_host == record.source_host &&
               (other.source_host != record.source_host ||
                (other.destination_port == record.source_port && other.source_port != record.source_port));
    });
    size_t via = 0;
    while (earlier == nullptr && ++via < std::min<size_t>(message.vias.size(), kMostSteps))
        earlier = received_by(latest_.find(transaction_key(kRequest, message, via)), record.source_host,
                              record.source_port);

    // Past a hop that the capture missed, nobody can be blamed for a change. A node that keeps the Vias but
    // changes the From tag has begun a dialog of its own.
    if (earlier != nullptr && via <= 1)
        link(record, *earlier, earlier->from_tag == record.from_tag ? Evidence::Via : Evidence::CallId);
    link_through_b2bua(message, record, earlier == nullptr);
}

void HopIndex::link_through_b2bua(const sip::Message& message, Record& record, bool may_link) {
    for (const auto& [evidence, identifier] : call_identifiers(message)) {
        if (identifier.empty())
            continue;
        Record* latest = std::exchange(
            latest_[digest(kEvidence, static_cast<uint64_t>(evidence), identifier, message.method)], &record);
        Record* inbound = may_link && record.previous == nullptr
                              ? inbound_leg(latest, record, message.vias.size() == 1)
                              : nullptr;
        if (inbound != nullptr && is_plausible_leg(message, *inbound, record, evidence))
            link(record, *inbound, evidence);
    }
}

Record* HopIndex::request_of(const sip::Message& response, const Endpoint& responder) const {
    return received_by(latest_.find(transaction_key(kRequest, response, 0)), host_digest(responder),
                       responder.port);
}

void HopIndex::add_response(const sip::Message& message, const Record* request, Record& record) {
    record.same_identity = std::exchange(latest_[own_key(message)], &record);
    record.request = request;
    if (request == nullptr)
        return;
    // A proxy relays a response with its To tag. One with another tag is the proxy's own.
    const auto relay_key = [&](const Record& upstream) {
        return digest(kRelay, upstream.frame, upstream.content, message.status.value, message.to_tag);
    };
    record.previous = latest_.find(relay_key(*request));
    if (request->through_proxy())
        latest_[relay_key(*request->previous)] = &record;
}

} // namespace sipgeo
