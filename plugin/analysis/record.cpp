// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/record.h"

#include "base/text.h"
#include "sip/uri.h"

namespace sipgeo {
namespace {

Digest body_digest(const Body& body) {
    // A proxy that repacks a multipart may change the line end before a boundary, or the encoding.
    return digest(trim(body.document ? body.document->bytes : body.bytes));
}

Digest param_digest(const sip::Param& param) {
    return digest(lower(param.name),
                  sip::is_quoted(param.value) ? sip::unquote(param.value) : lower(param.value));
}

ValueDigest value_digest(const Value& value, const Record& record) {
    const sip::LocationValue& sent = value.sent;
    ValueDigest result;
    result.uri = digest(sent.scheme.value, sent.uri.substr(sent.scheme.bytes.size()));
    result.by_value = value.by_value;
    if (const sip::Resource resource = value.by_value ? sip::Resource() : sip::resource_of(sent.uri);
        !resource.name.empty()) {
        result.resource = digest(resource.name);
        result.port = resource.port;
    }
    if (sent.loc_src) {
        // Spelling must not launder a name.
        result.loc_src = digest(sip::canonical_host(sip::strip_quotes(sent.loc_src->value)));
        result.from_outside_in = record.source_side == Side::Outside ? record.frame : 0;
    }
    for (const sip::Param& param : sent.other_params)
        result.params.push_back(param_digest(param));
    if (sent.inserted_by)
        result.params.push_back(param_digest(*sent.inserted_by));
    std::ranges::sort(result.params);
    return result;
}

bool allows_retransmission(const Analysis& analysis) {
    for (const Body& body : analysis.bodies) {
        if (!body.document || body.document->containers.empty())
            return false;
        for (const pidf::Container& container : body.document->containers)
            for (const pidf::Geopriv& geopriv : container.geoprivs)
                if (!geopriv.rules.retransmission_allowed.value_or(Sent<bool>()).value)
                    return false;
    }
    return !analysis.bodies.empty() &&
           std::ranges::all_of(analysis.values, [](const Value& value) { return value.body != nullptr; });
}

std::unique_ptr<LocationDigest> location_digest(const Analysis& analysis, const Record& record) {
    auto result = std::make_unique<LocationDigest>();
    result->values.reserve(analysis.values.size());
    for (const Value& value : analysis.values)
        result->values.push_back(value_digest(value, record));
    for (const Body& body : analysis.bodies) {
        const Digest content = body_digest(body);
        result->bodies += content;
        for (size_t i = 0; i < analysis.values.size(); ++i)
            if (analysis.values[i].body == &body)
                result->values[i].body = content;
    }
    for (const sip::LocationError& error : analysis.errors)
        result->errors = digest(result->errors, error.code.value_or(Sent<unsigned>()).value,
                                error.text.value_or(Text()).value);
    result->has_header = analysis.sip && analysis.sip->headers.has(sip::HeaderId::Geolocation);
    result->retransmission_allowed = allows_retransmission(analysis);
    return result;
}

} // namespace

const LocationDigest& Record::location() const {
    static const LocationDigest none;
    return details ? *details : none;
}

const Fetch* answered_fetch(const Analysis& analysis) {
    const bool asks = analysis.is_request() && analysis.sip->method == "SUBSCRIBE";
    return analysis.record != nullptr && !asks ? analysis.record->fetch : nullptr;
}

const Record* position_before(const Record& record) {
    const Record* before = record.location().moved_from;
    while (before != nullptr && before->depth > record.depth && before->evidence <= Evidence::CallId &&
           before->previous->from_tag == before->from_tag && before->previous->location().position)
        before = before->previous;
    return before;
}

Digest host_digest(const Endpoint& endpoint) {
    return digest(endpoint.address ? endpoint.address->bytes() : Bytes());
}

Record make_record(const Analysis& analysis, const Settings& settings) {
    const Packet& packet = analysis.packet;
    Record record;
    record.frame = packet.frame;
    record.time = packet.time;
    record.source_host = host_digest(packet.source);
    record.destination_host = host_digest(packet.destination);
    record.source_port = packet.source.port;
    record.destination_port = packet.destination.port;
    record.source_side = settings.side_of(packet.source.address);
    record.destination_side = settings.side_of(packet.destination.address);
    record.routing = analysis.routing.permission;
    record.emergency = analysis.emergency;
    record.bodies_known = !analysis.bodies_incomplete;
    if (const std::optional<sip::Message>& message = analysis.sip) {
        record.sent_by =
            static_cast<uint32_t>(digest(message->vias.empty() ? Bytes() : message->vias.front().sent_by));
        record.from_tag = static_cast<uint32_t>(digest(message->from_tag));
        record.cseq = static_cast<uint32_t>(message->cseq);
        record.in_dialog = !message->to_tag.empty();
        record.headers_known = message->extent != sip::Extent::HeadersCut;
    }
    if (analysis.relevant)
        record.details = location_digest(analysis, record);
    // Other bodies are left out: the same headers, with the same length, make the same message.
    record.bytes = digest(analysis.head(), record.location().bodies);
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
