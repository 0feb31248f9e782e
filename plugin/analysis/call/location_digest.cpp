// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/location_digest.h"

#include "base/text.h"
#include "base/uri.h"

#include <bit>
#include <bitset>

namespace sipgeo {
namespace {

Digest position_digest(Digest state, const geo::Position& position) {
    return digest(state, std::bit_cast<uint64_t>(position.lat), std::bit_cast<uint64_t>(position.lon),
                  position.alt.has_value(), std::bit_cast<uint64_t>(position.alt.value_or(0)));
}

Digest param_digest(const mime::Param& param) {
    return digest(lower(param.name),
                  mime::is_quoted(param.value) ? mime::unquote(param.value) : lower(param.value));
}

Digest place_of(const pidf::Location& location) {
    const location::Region* region = location.region;
    return region != nullptr ? place_digest(region->measures.centroid.lat, region->measures.centroid.lon)
                             : address_digest(location.address);
}

Digest circumstances_digest(const pidf::Geopriv& geopriv, const pidf::Container& container) {
    const Time taken = container.timestamp ? container.timestamp->value : Time();
    return digest(static_cast<uint64_t>(taken.time_since_epoch().count()),
                  lower(geopriv.method.value_or(Text()).value));
}

/// A proxy that repacks a multipart may change the line end before a boundary, or the encoding. A paste may
/// have lost or gained white space anywhere.
Digest bytes_digest(const Body& body, const Packet& packet) {
    const Bytes bytes = body.document ? body.document->bytes : body.bytes;
    if (!packet.pasted)
        return digest(trim(bytes));
    std::string solid(bytes);
    std::erase_if(solid, [](char c) { return contains(" \t\r\n", c); });
    return digest(solid);
}

/// The first of each type.
std::span<const AddressPart> parts_of(const location::Civic& address, Arena& arena) {
    std::array<AddressPart, location::kCivicTypes> parts{};
    std::bitset<location::kCivicTypes> seen;
    size_t count = 0;
    for (const location::CivicElement& element : address.elements) {
        if (element.type != location::CivicType::Other && !seen[static_cast<size_t>(element.type)])
            parts[count++] = {element.type, (short_digest(element.text.value) >> 8U) & 0xffffffU};
        seen.set(static_cast<size_t>(element.type));
    }
    return arena.keep(std::span<const AddressPart>(parts).first(count));
}

BodyDigest body_digest(const Body& body, const Packet& packet, Arena& arena) {
    BodyDigest result;
    result.bytes = bytes_digest(body, packet);
    result.content_id = body.content_id.empty() ? 0 : short_digest(body.content_id);
    const pidf::Location location = body.location();
    if (location.empty())
        return result;
    result.entity = short_digest(body.document->presence().entity.value_or(Text()).value);
    result.meaning = meaning_of(*location.geopriv, *location.container);
    result.envelope = digest(result.entity, circumstances_digest(*location.geopriv, *location.container));
    result.place = place_of(location);
    result.is_definite = is_definite(location);
    result.is_dated = location.container->timestamp.has_value();
    result.taken = result.is_dated ? location.container->timestamp->value : packet.time;
    result.is_default = location.geopriv->is_default();
    if (location.region != nullptr) {
        result.position = location.region->measures.centroid;
        result.uncertainty = static_cast<float>(location.region->measures.uncertainty.value_or(0));
    }
    if (location.address != nullptr)
        result.address = parts_of(*location.address, arena);
    return result;
}

ValueDigest value_digest(const Value& value, Arena& arena) {
    const sip::LocationValue& sent = value.sent;
    ValueDigest result;
    result.uri = digest(sent.scheme.value, sent.uri.substr(sent.scheme.bytes.size()));
    result.by_value = value.by_value;
    if (const Resource resource = value.by_value ? Resource() : resource_of(sent.uri);
        !resource.name.empty()) {
        result.resource = digest(resource.name);
        result.port = resource.port;
    }
    // In one spelling, so that a name from outside is known again in other letters or with a final dot.
    if (sent.loc_src)
        result.loc_src = digest(canonical_host(mime::strip_quotes(sent.loc_src->value)));
    std::vector<Digest> params;
    for (const mime::Param& param : sent.other_params)
        params.push_back(param_digest(param));
    if (sent.inserted_by)
        params.push_back(param_digest(*sent.inserted_by));
    std::ranges::sort(params);
    result.params = arena.keep<Digest>(params);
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

} // namespace

LocationDigest::LocationDigest(const Message& message, Arena& arena)
    : values(arena.make_array<ValueDigest>(message.values.size())),
      bodies(arena.make_array<BodyDigest>(message.bodies.locations.size())),
      data(arena.make_array<DataDigest>(message.data.size())),
      has_header(message.sip() != nullptr && message.sip()->headers.has(header::kGeolocation)),
      retransmission_allowed(allows_retransmission(message)) {
    for (const Body& body : message.bodies.locations) {
        bodies[body.index] = body_digest(body, message.packet, arena);
        body_bytes += bodies[body.index].bytes;
    }
    for (const Value& value : message.values) {
        values[value.index] = value_digest(value, arena);
        values[value.index].body = value.body != nullptr ? &of(*value.body) : nullptr;
    }
    std::ranges::transform(message.data, data.begin(), [&](const DataBlock& block) {
        const std::string name = block.is_reference() ? resource_of(block.uri->value).name : "";
        return DataDigest{arena.keep(block.type.value), name.empty() ? 0 : digest(name),
                          block.origin == DataBlock::Origin::CallInfo};
    });
    for (const sip::LocationError& error : message.errors)
        errors =
            digest(errors, error.code.value_or(Sent<unsigned>()).value, error.text.value_or(Text()).value);
}

Digest bodies_digest(const Message& message) {
    Digest sum = 0;
    for (const Body& body : message.bodies.locations)
        sum += bytes_digest(body, message.packet);
    return sum;
}

Digest meaning_of(const pidf::Geopriv& geopriv, const pidf::Container& container) {
    const location::Region* region = geopriv.region();
    const location::Civic* address = geopriv.place.address();
    if (region == nullptr && address == nullptr)
        return 0;
    return digest(region != nullptr ? shape_digest(region->shape) : 0, address_digest(address),
                  circumstances_digest(geopriv, container));
}

Digest address_digest(const location::Civic* address) {
    Digest sum = 0;
    if (address != nullptr)
        for (const location::CivicElement& element : address->elements)
            sum += digest(static_cast<uint64_t>(element.type), lower(element.text.value));
    return sum;
}

Digest place_digest(double lat, double lon) {
    return digest(static_cast<uint64_t>(std::llround(lat / kPlaceGrid)),
                  static_cast<uint64_t>(std::llround(lon / kPlaceGrid)));
}

bool is_definite(const pidf::Location& location) {
    constexpr double kWidestUncertainty = 50'000;
    return (location.region != nullptr &&
            location.region->measures.uncertainty.value_or(0) <= kWidestUncertainty) ||
           (location.address != nullptr && location::finds_a_place(*location.address));
}

Digest shape_digest(const geo::Shape& shape) {
    Digest state = position_digest(static_cast<Digest>(shape.kind), shape.centre);
    for (const geo::Position& corner : shape.ring)
        state = position_digest(state, corner);
    for (const geo::Size size : geo::kSizes)
        state = digest(state, std::bit_cast<uint64_t>(shape.size[size]));
    return state;
}

Matches match_values(std::span<const ValueDigest> earlier, std::span<const ValueDigest> values) {
    Matches matches(values.size());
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
    for (const Digest BodyDigest::*part : {&BodyDigest::bytes, &BodyDigest::place, &BodyDigest::envelope})
        pair_up([part](V a, V b, bool) {
            return a.body != nullptr && b.body != nullptr && a.body->*part != 0 &&
                   a.body->*part == b.body->*part;
        });
    // A different URI in the same place is an alteration, unless it comes under a new name of its own.
    pair_up([](V a, V b, bool same_place) {
        return same_place && a.by_value == b.by_value &&
               (a.loc_src == b.loc_src || b.loc_src == 0 ||
                (b.by_value && (a.body == nullptr || b.body == nullptr)));
    });
    return matches;
}

} // namespace sipgeo
