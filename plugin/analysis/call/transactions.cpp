// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/transactions.h"

#include "base/text.h"

namespace sipgeo {
namespace {

enum KeyKind : uint8_t { kRequest, kResponse, kRelay };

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
Record* received_by(Record* latest, const Host* host, uint16_t port) {
    for (const bool by_port : {true, false}) {
        const auto reached = [&](const Record& other) {
            return other.destination == host && (!by_port || other.destination_port == port);
        };
        if (Record* found = find_along(latest, &Record::same_identity, reached))
            return found;
    }
    return latest;
}

} // namespace

const Record* Transactions::original_of(const sip::Message& message, const Record& record) const {
    return find_along(latest_.find(own_key(message)), &Record::same_identity, [&](const Record& other) {
        return other.content == record.content && other.source == record.source &&
               same_receiver(other, record) && record.time - other.time <= 2 * kTransactionLifetime;
    });
}

EarlierHop Transactions::add_request(const sip::Message& request, Record& record) {
    // Without a Call-ID, any two messages would look alike.
    if (request.call_id.empty())
        return {};
    const Digest key = own_key(request);
    record.same_identity = latest_.find(key);

    // The retransmission of one that was missed is no new cause for a next hop.
    record.passed_on_unseen = record.same_identity != nullptr && record.same_identity->missed &&
                              record.same_identity->passed_on_unseen;

    // A load balancer may forward a request without adding a Via.
    Record* earlier = find_along(record.same_identity, &Record::same_identity, [&](const Record& other) {
        return other.destination == record.source &&
               (other.source != record.source ||
                (other.destination_port == record.source_port && other.source_port != record.source_port));
    });
    size_t via = 0;
    while (earlier == nullptr && ++via < std::min<size_t>(request.vias.size(), kMostSteps))
        earlier = received_by(latest_.find(transaction_key(kRequest, request, via)), record.source,
                              record.source_port);
    // Only now, or a request that has its top Via twice would be its own previous hop.
    latest_[key] = &record;
    if (earlier == nullptr || record.time - earlier->time > kLongestRinging)
        return {};
    return {earlier, Evidence::Via, via <= 1};
}

Record* Transactions::request_of(const sip::Message& response, const Host* responder, uint16_t port) const {
    return received_by(latest_.find(transaction_key(kRequest, response, 0)), responder, port);
}

void Transactions::add_response(const sip::Message& response, const Record* request, Record& record) {
    record.same_identity = std::exchange(latest_[own_key(response)], &record);
    record.request = request;
    if (request == nullptr)
        return;
    // A proxy relays a response with its To tag. One with another tag is the proxy's own.
    const auto relay_key = [&](const Record& upstream) {
        return digest(kRelay, upstream.frame, upstream.content, response.status.value, response.to_tag);
    };
    record.earlier = record.previous = latest_.find(relay_key(*request));
    if (request->through_proxy())
        latest_[relay_key(*request->previous)] = &record;
}

} // namespace sipgeo
