// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/record.h"

#include "base/text.h"
#include "base/uri.h"

namespace sipgeo {
namespace {

Digest body_digest(const Body& body) {
    // A proxy that repacks a multipart may change the line end before a boundary, or the encoding.
    return digest(trim(body.document ? body.document->bytes : body.bytes));
}

Digest param_digest(const mime::Param& param) {
    return digest(lower(param.name),
                  mime::is_quoted(param.value) ? mime::unquote(param.value) : lower(param.value));
}

ValueDigest value_digest(const Value& value, const Record& record) {
    const sip::LocationValue& sent = value.sent;
    ValueDigest result;
    result.uri = digest(sent.scheme.value, sent.uri.substr(sent.scheme.bytes.size()));
    result.by_value = value.by_value;
    if (const Resource resource = value.by_value ? Resource() : resource_of(sent.uri);
        !resource.name.empty()) {
        result.resource = digest(resource.name);
        result.port = resource.port;
    }
    if (sent.loc_src) {
        // In one spelling, so that a name from outside is known again in other letters or with a final dot.
        result.loc_src = digest(canonical_host(mime::strip_quotes(sent.loc_src->value)));
        result.from_outside_in = record.source_side == Side::Outside ? record.frame : 0;
    }
    for (const mime::Param& param : sent.other_params)
        result.params.push_back(param_digest(param));
    if (sent.inserted_by)
        result.params.push_back(param_digest(*sent.inserted_by));
    std::ranges::sort(result.params);
    return result;
}

bool allows_retransmission(const Message& message) {
    for (const Body& body : message.bodies.locations) {
        if (!body.document || body.document->presence().containers.empty())
            return false;
        for (const pidf::Container& container : body.document->presence().containers)
            for (const pidf::Geopriv& geopriv : container.geoprivs)
                if (!geopriv.rules.retransmission_allowed.value_or(Sent<bool>()).value)
                    return false;
    }
    return !message.bodies.locations.empty() &&
           std::ranges::all_of(message.values, [](const Value& value) { return value.body != nullptr; });
}

std::unique_ptr<LocationDigest> location_digest(const Message& message, const Record& record) {
    auto result = std::make_unique<LocationDigest>();
    result->values.reserve(message.values.size());
    for (const Value& value : message.values)
        result->values.push_back(value_digest(value, record));
    for (const Body& body : message.bodies.locations) {
        const Digest content = body_digest(body);
        result->bodies += content;
        for (size_t i = 0; i < message.values.size(); ++i)
            if (message.values[i].body == &body)
                result->values[i].body = content;
    }
    for (const sip::LocationError& error : message.errors)
        result->errors = digest(result->errors, error.code.value_or(Sent<unsigned>()).value,
                                error.text.value_or(Text()).value);
    result->has_header = message.sip() != nullptr && message.sip()->headers.has(header::kGeolocation);
    result->retransmission_allowed = allows_retransmission(message);
    return result;
}

bool keeps_call_id(Evidence evidence) {
    return evidence == Evidence::Via || evidence == Evidence::CallId;
}

} // namespace

const LocationDigest& Record::location() const {
    static const LocationDigest none;
    return details ? *details : none;
}

const Fetch* answered_fetch(const Message& message, const Record* record) {
    return record != nullptr && !message.is_sip_request("SUBSCRIBE") ? record->fetch : nullptr;
}

const Record* position_before(const Record& record) {
    const Record* before = record.location().moved_from;
    while (before != nullptr && before->depth > record.depth && keeps_call_id(before->evidence) &&
           before->previous->from_tag == before->from_tag && before->previous->location().position)
        before = before->previous;
    return before;
}

Digest host_digest(const Endpoint& endpoint) {
    return digest(endpoint.address ? endpoint.address->bytes() : Bytes());
}

Record make_record(const Message& message, const Settings& settings) {
    const Packet& packet = message.packet;
    Record record;
    record.frame = packet.frame;
    record.time = packet.time;
    record.source_host = host_digest(packet.source);
    record.destination_host = host_digest(packet.destination);
    record.source_port = packet.source.port;
    record.destination_port = packet.destination.port;
    record.source_side = settings.side_of(packet.source.address);
    record.destination_side = settings.side_of(packet.destination.address);
    record.routing = message.routing.permission;
    record.emergency = message.emergency;
    record.bodies_known = !message.bodies.incomplete;
    if (const sip::Message* sip = message.sip()) {
        record.sent_by =
            static_cast<uint32_t>(digest(sip->vias.empty() ? Bytes() : sip->vias.front().sent_by));
        record.from_tag = static_cast<uint32_t>(digest(sip->from_tag));
        record.cseq = static_cast<uint32_t>(sip->cseq);
        record.in_dialog = !sip->to_tag.empty();
        record.headers_known = !sip->headers_cut();
    }
    if (message.relevant)
        record.details = location_digest(message, record);
    // Other bodies are left out: the same headers, with the same length, make the same message.
    record.content = digest(message.head(), record.location().bodies);
    return record;
}

std::vector<std::optional<size_t>> match_values(std::span<const ValueDigest> earlier,
                                                std::span<const ValueDigest> values) {
    std::vector<std::optional<size_t>> matches(values.size());
    std::vector<bool> taken(earlier.size());
    const auto pair_up = [&](auto same) {
        for (size_t now = 0; now < values.size(); ++now) {
            for (size_t then = 0; then < earlier.size() && !matches[now]; ++then) {
                if (!taken[then] && same(earlier[then], values[now], then == now)) {
                    matches[now] = then;
                    taken[then] = true;
                }
            }
        }
    };
    using V = const ValueDigest&;
    pair_up([](V a, V b, bool) { return a.uri == b.uri && a.loc_src == b.loc_src; });
    pair_up([](V a, V b, bool) { return a.uri == b.uri; });
    pair_up([](V a, V b, bool) { return a.body != 0 && a.body == b.body; });
    // A different URI in the same place is an alteration, unless it comes under a new name of its own.
    pair_up([](V a, V b, bool same_place) {
        return same_place && a.by_value == b.by_value && (a.loc_src == b.loc_src || b.loc_src == 0);
    });
    return matches;
}

} // namespace sipgeo
