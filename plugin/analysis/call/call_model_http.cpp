// SPDX-License-Identifier: GPL-2.0-or-later
// The part of CallModel that places HTTP.
#include "analysis/call/call_model.h"

#include "base/text.h"

namespace sipgeo {

Purpose CallModel::pair_http(const http::Message& message, const Packet& packet, Digest channel) {
    Purpose purpose;
    if (message.is_request() && !message.continuation) {
        const Host* client = host_of(packet.source);
        purpose.request_in = packet.frame;
        if (is_any_of(message.method, {"GET", "POST"}))
            purpose.fetch = fetches_.begin(message.uri, client, packet.time, packet.frame);
        if (message.method == "GET" && purpose.fetch == nullptr)
            purpose.exchange = exchanges_.begin_data_fetch(message.uri, packet, client);
        http_.expect_answer(channel, purpose, packet.acknowledged);
    } else if (message.status >= 200) {
        purpose = http_.take_answered(channel);
    }
    if (purpose.fetch != nullptr && message.status / 100 == 3)
        fetches_.redirect(*purpose.fetch, message.headers.value(header::kLocation));
    return purpose;
}

/// One that only the body shows.
Exchange* CallModel::begin_exchange(const Message& message, const Purpose& purpose, Digest channel) {
    const Packet& packet = message.packet;
    const bool is_request = message.status() == 0;
    Exchange* exchange =
        is_request ? exchanges_.begin_query(message, host_of(packet.source))
                   : exchanges_.begin_from_answer(message, purpose.request_in, host_of(packet.destination));
    if (exchange != nullptr && is_request)
        http_.amend(channel, *exchange);
    if (exchange != nullptr && exchange->lookup)
        lookups_.add_query(*exchange);
    return exchange;
}

CallModel::Placed CallModel::add_http(const Message& message, Purpose purpose, Digest channel) {
    Fetch* fetch = purpose.fetch;
    Exchange* exchange =
        purpose.exchange != nullptr ? purpose.exchange : begin_exchange(message, purpose, channel);
    if (message.status() != 0 && exchange != nullptr)
        Exchanges::finish(*exchange, message);
    exchanges_.add_leases(message);
    // A location that belongs to no call is recorded for its provenance alone.
    if (fetch == nullptr && exchange == nullptr &&
        !(message.has_location() && settings_.has_trusted_networks()))
        return {};
    Record& record =
        keep(message, {message, host_of(message.packet.source), host_of(message.packet.destination)});
    const Record* cause = fetch != nullptr      ? fetch->referrer
                          : exchange != nullptr ? exchange->cause
                                                : nullptr;
    record.fetch = fetch;
    record.call = cause != nullptr ? cause->call : nullptr;
    record.begins_fetch = fetch != nullptr && record.is_request;
    if (exchange != nullptr)
        record.made_details(arena_).exchange = exchange;
    trace(message, record);
    return {{&record}, &record};
}

} // namespace sipgeo
