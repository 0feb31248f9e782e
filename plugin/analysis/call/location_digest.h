// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/exchange.h"
#include "base/arena.h"
#include "base/digest.h"

#include <span>

/// What is kept of a message's location: enough to know it again, and to say what a hop did to it. All of it
/// lies in the capture's arena.
namespace sipgeo {

struct Fetch;
struct Record;

/// Where the capture shows a location to come from. From the most believable to the least.
enum class Origin : uint8_t {
    /// Only addresses inside the trusted networks have sent it.
    Inside,
    /// A message whose sender is not known has.
    UnknownSender,
    /// It is much like one that came from outside, and nothing shows it to be another.
    LikeOutside,
    /// A host outside had a part in fetching it.
    OutsideServer,
    Outside,
};

struct Provenance {
    Origin origin = Origin::Inside;
    /// The earliest message that shows it. Null where the trusted networks are not set.
    const Record* shown_in = nullptr;
};

/// One element of a civic address.
struct AddressPart {
    location::CivicType type : 8;
    uint32_t text : 24;
};

struct BodyDigest {
    Digest bytes = 0;
    /// Of what its best location says, with its time and method. It outlasts a node that writes the XML anew.
    Digest meaning = 0;
    /// Of its entity, time and method, which a node that finds a location of its own would not copy.
    Digest envelope = 0;
    /// Of that location's position, or else its address.
    Digest place = 0;
    std::optional<geo::Position> position;
    std::span<const AddressPart> address;
    Provenance provenance;
    /// When the location was taken; or where it does not say, when it was captured.
    Time taken;
    float uncertainty = 0;
    uint32_t content_id = 0;
    uint32_t entity = 0;
    bool is_dated = false;
    bool is_default = false;
    /// Somebody could be sent there.
    bool is_definite = false;
};

struct ValueDigest {
    Digest uri = 0;
    /// Of what a fetch would ask for.
    Digest resource = 0;
    Digest loc_src = 0;
    /// The other parameters, sorted.
    std::span<const Digest> params;
    const BodyDigest* body = nullptr;
    /// Of a reference, for what its fetch gives.
    Bytes source;
    /// Forward: the fetch that gave a location, or else the latest.
    const Fetch* fetch = nullptr;
    Provenance provenance;
    /// Of a reference that was sent after it ran out.
    const Lease* expired = nullptr;
    /// Where another call held the same reference just before, and had not had it fetched.
    Frame shared_with = 0;
    uint16_t port = 0;
    Trust trust = Trust::Unattributed;
    bool by_value = false;
    /// A hop, this one or an earlier one, changed the place that it gives.
    bool displaced = false;

    [[nodiscard]] bool is_readable() const { return body != nullptr && body->place != 0; }
};

/// A block of additional data.
struct DataDigest {
    Bytes type;
    /// Of what a fetch would ask for.
    Digest resource = 0;
    bool in_call_info = false;
};

/// Where a fault that a message has was brought in.
struct FaultOrigin {
    Rule rule{};
    /// How often the message breaks the rule, and how many of those an earlier hop did already.
    uint8_t count = 0;
    uint8_t passed_on = 0;
    Frame first_in = 0;
};

struct LocationDigest {
    std::span<ValueDigest> values;
    /// One for each location body of the message, in order.
    std::span<BodyDigest> bodies;
    std::span<DataDigest> data;
    std::span<const FaultOrigin> faults;
    /// Of all location bodies, in any order.
    Digest body_bytes = 0;
    Digest errors = 0;
    /// The best position, or null; and whose it is.
    const geo::Position* position = nullptr;
    uint32_t entity = 0;
    /// Of a response that refuses an emergency INVITE: the frame where a mapping or a fetch for it had
    /// failed.
    Frame refused_after = 0;
    bool has_header = false;
    /// Every location in it may be passed on.
    bool retransmission_allowed = false;
    /// The node that sent it had fetched a reference of the previous hop.
    bool sender_fetched = false;
    /// The request with a position that the same party sent before, in the same dialog.
    const Record* position_before = nullptr;
    /// Of the answer to a fetch: the call's answer with a position before it.
    const Record* fetched_before = nullptr;
    /// That which an HTTP message begins or answers.
    const Exchange* exchange = nullptr;
    /// Of an INVITE that starts a leg of an emergency call.
    const Routed* routed = nullptr;

    LocationDigest() = default;
    LocationDigest(const Message& message, Arena& arena);

    [[nodiscard]] bool has_location() const { return !values.empty() || !bodies.empty(); }
    [[nodiscard]] const BodyDigest& of(const Body& body) const { return bodies[body.index]; }
};

/// LocationDigest::body_bytes, without the rest.
Digest bodies_digest(const Message& message);

/// Of what one geopriv says, with the time of its container. Zero if it gives no place.
Digest meaning_of(const pidf::Geopriv& geopriv, const pidf::Container& container);

/// In any order of the elements, and in any letter case. Zero for none.
Digest address_digest(const location::Civic* address);

/// In degrees: about a metre.
inline constexpr double kPlaceGrid = 1e-5;
Digest place_digest(double lat, double lon);

/// Whether a location has a position within 50 km, or an address that finds a street or a landmark.
bool is_definite(const pidf::Location& location);

Digest shape_digest(const geo::Shape& shape);

/// For each value, the index of the earlier value that it is, or that it took the place of.
using Matches = std::vector<std::optional<size_t>>;
Matches match_values(std::span<const ValueDigest> earlier, std::span<const ValueDigest> values);

} // namespace sipgeo
