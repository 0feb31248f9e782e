// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/exchanges.h"

#include "base/uri.h"
#include "sip/call_identifiers.h"
#include "sip/uri.h"

namespace sipgeo {
namespace {

void read_place(const lost::Location& location, Lookup& lookup) {
    QueriedPlace& place = lookup.place;
    if (const location::Region* region = location.place.region(); region != nullptr && !place.region) {
        place.region = *region;
        place.description = region->description;
        lookup.region_id = location.id.value_or(Text()).value;
    }
    if (const location::Civic* civic = location.place.address(); civic != nullptr && place.address.empty()) {
        for (const location::CivicElement& element : civic->elements)
            place.address.emplace_back(element.type, element.text.value);
        if (!place.region)
            place.description = quote(civic->line);
    }
}

std::unique_ptr<Lookup> lookup_of(const lost::Message& query) {
    auto lookup = std::make_unique<Lookup>();
    lookup->finds_service = query.kind == lost::Kind::FindService;
    lookup->service = query.service.value_or(Text()).value;
    lookup->call_id = query.call_id ? sip::emergency_call_digest(query.call_id->value) : 0;
    for (const lost::Location& location : query.locations) {
        read_place(location, *lookup);
        if (location.id)
            lookup->location_ids.push_back(location.id->value);
    }
    if (!query.complete || lookup->location_ids.size() != query.locations.size())
        lookup->location_ids.clear();
    for (const Text& via : query.path)
        lookup->path.push_back(via.value);
    return lookup;
}

} // namespace

void Exchanges::add_sip(const Message& message, Record& record) {
    for (const DataDigest& block : record.details->data)
        if (block.resource != 0)
            data_referrers_[block.resource] =
                data_referrers_[digest(block.resource, record.destination->number)] = &record;
    for (ValueDigest& value : record.details->values)
        value.expired = expired(value.resource, message.packet);
}

Exchange& Exchanges::begin(Exchange::Kind kind, const Packet& packet, const Host* client) {
    Exchange& exchange = exchanges_.emplace_back();
    exchange.kind = kind;
    exchange.request_in = packet.frame;
    exchange.began = packet.time;
    exchange.client = client;
    return exchange;
}

Exchange* Exchanges::begin_data_fetch(Bytes uri, const Packet& packet, const Host* client) {
    if (data_referrers_.empty())
        return nullptr;
    const Digest resource = digest(resource_of(uri).name);
    for (const Digest key : {digest(resource, client->number), resource}) {
        const Record* referrer = data_referrers_.find(key);
        if (referrer == nullptr || packet.time - referrer->time > kReferenceLifetime)
            continue;
        Exchange& exchange = begin(Exchange::Kind::Data, packet, client);
        exchange.cause = referrer;
        // One URI may be given for several purposes, and then its answer has to say what it is.
        const std::span<const DataDigest> blocks = referrer->location().data;
        if (std::ranges::count(blocks, resource, &DataDigest::resource) == 1)
            exchange.data_type = std::ranges::find(blocks, resource, &DataDigest::resource)->type;
        return &exchange;
    }
    return nullptr;
}

Exchange* Exchanges::begin_query(const Message& request, const Host* client) {
    if (request.bodies.other<held::Request>() != nullptr)
        return &begin(Exchange::Kind::Held, request.packet, client);
    const auto* query = request.bodies.other<lost::Message>();
    if (query == nullptr || !query->is_query())
        return nullptr;
    Exchange& exchange = begin(Exchange::Kind::Lost, request.packet, client);
    exchange.lookup = lookup_of(*query);
    return &exchange;
}

Exchange* Exchanges::begin_from_answer(const Message& answer, Frame request_in, const Host* client) {
    const auto* lost = answer.bodies.other<lost::Message>();
    if (lost == nullptr || !lost->is_answer() || request_in == 0)
        return nullptr;
    Exchange& exchange = begin(Exchange::Kind::Lost, answer.packet, client);
    exchange.request_in = request_in;
    exchange.lookup = std::make_unique<Lookup>();
    exchange.lookup->finds_service = lost->kind != lost::Kind::OtherResponse;
    return &exchange;
}

void Exchanges::finish(Exchange& exchange, const Message& answer) {
    exchange.answer_in = answer.packet.frame;
    if (!exchange.lookup)
        return;
    Lookup& lookup = *exchange.lookup;
    const auto* lost = answer.bodies.other<lost::Message>();
    lookup.failed = lost_has_failed(answer);
    lookup.settled = lookup.failed || answer.status() >= 300 || (lost != nullptr && lost->complete);
    if (lost == nullptr || answer.status() >= 300)
        return;
    for (const lost::Mapping& mapping : lost->mappings) {
        for (const Text& uri : mapping.uris) {
            if (const std::string target = sip::target_of(uri.value); !target.empty()) {
                lookup.targets.push_back(digest(target));
                lookup.hosts.push_back(digest(past(target, '@')));
                if (lookup.first_uri.empty())
                    lookup.first_uri = uri.value;
            }
        }
    }
}

void Exchanges::add_leases(const Message& answer) {
    for (const Body& body : answer.bodies.locations) {
        const auto* held = body.as<held::Response>();
        if (held == nullptr || !held->expires)
            continue;
        const Lease& lease = leases_.emplace_back(Lease{answer.packet.frame, held->expires->value});
        for (const Text& uri : held->location_uris)
            lease_of_[digest(resource_of(uri.value).name)] = &lease;
    }
}

const Lease* Exchanges::expired(Digest resource, const Packet& packet) const {
    const Lease* lease = resource != 0 && packet.time_known ? lease_of_.find(resource) : nullptr;
    return lease != nullptr && packet.time > lease->expires ? lease : nullptr;
}

} // namespace sipgeo
