// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/message/message.h"
#include "base/digest.h"

#include <memory>
#include <span>

/// What is kept of a message for the rest of the capture: digests and links, never bodies.
/// Members marked "forward" are set by later frames. No finding may depend on one, or it would differ
/// between one pass and two.
namespace sipgeo {

/// How long a transaction lives: 64 times T1 (RFC 3261 §17).
inline constexpr std::chrono::seconds kTransactionLifetime(32);

/// Keeps look-ups constant. No real chain of resent messages, hops or updates in flight is longer.
inline constexpr int kMostSteps = 16;

struct Fetch;
struct Record;

struct ValueDigest {
    Digest uri = 0;
    /// Of what a fetch would ask for.
    Digest resource = 0;
    Digest body = 0;
    Digest loc_src = 0;
    /// The other parameters, sorted.
    std::vector<Digest> params;
    /// Of a reference, for what its fetch gives.
    Bytes source;
    /// Forward: the fetch that gave a location, or else the latest.
    const Fetch* fetch = nullptr;
    /// Where this value, with this loc-src, was sent from outside the trusted networks.
    Frame from_outside_in = 0;
    /// Where another call held the same reference just before, and had not had it fetched.
    Frame shared_with = 0;
    uint16_t port = 0;
    Trust trust = Trust::Unattributed;
    bool by_value = false;
};

struct LocationDigest {
    std::vector<ValueDigest> values;
    /// Of all location bodies, in any order.
    Digest bodies = 0;
    Digest errors = 0;
    /// Kept where there is a reference, so that a fetch can name its call.
    Bytes call_id;
    /// The best position, and the last hop of the request that held the one before it in this dialog.
    std::optional<geo::Position> position;
    const Record* moved_from = nullptr;
    bool has_header = false;
    /// Every location in it may be passed on.
    bool retransmission_allowed = false;
    /// The node that sent it had fetched a reference of the previous hop.
    bool sender_fetched = false;

    [[nodiscard]] bool has_location() const { return !values.empty() || bodies != 0; }
};

struct Record {
    Time time;
    /// Of its headers and location bodies, which a retransmission repeats.
    Digest content = 0;
    Digest source_host = 0;
    Digest destination_host = 0;
    uint32_t sent_by = 0;
    uint32_t from_tag = 0;
    uint32_t cseq = 0;
    Frame frame = 0;
    /// Forward: the first response that is final, or that complains about the location.
    Frame response_in = 0;
    uint16_t source_port = 0;
    uint16_t destination_port = 0;

    sip::Permission routing = sip::Permission::Absent;
    Side source_side = Side::Unknown;
    Side destination_side = Side::Unknown;
    Evidence evidence = Evidence::Via;
    uint8_t depth = 0;
    bool in_dialog : 1 = false;
    bool emergency : 1 = false;
    bool headers_known : 1 = true;
    bool bodies_known : 1 = true;
    /// As a part of `fetch`: that fetch had given a location before.
    bool fetch_succeeded_before : 1 = false;

    /// An earlier, different message with the same transaction identity.
    Record* same_identity = nullptr;
    /// The same message one hop earlier.
    Record* previous = nullptr;
    /// Forward: the latest next hop, which leads through `sibling` to the other branches of a fork.
    Record* next = nullptr;
    Record* sibling = nullptr;
    /// Of a response.
    const Record* request = nullptr;
    /// The fetch that it asks for or answers.
    Fetch* fetch = nullptr;
    /// Null where the message has nothing to do with location.
    std::unique_ptr<LocationDigest> details;

    [[nodiscard]] const LocationDigest& location() const;
    [[nodiscard]] bool through_proxy() const { return previous != nullptr && evidence == Evidence::Via; }
};

/// The fetch of a reference, by HTTP or by a subscription.
struct Fetch {
    Record* referrer = nullptr;
    size_t value_index = 0;
    Digest fetcher_host = 0;
    Time began;
    Frame request_in = 0;
    /// The fetcher had already shown itself a proxy, by forwarding the request.
    bool by_proxy = false;
    // Forward.
    bool gave_location = false;
    Frame answer_in = 0;
    std::string result;

    [[nodiscard]] const ValueDigest& value() const { return referrer->location().values[value_index]; }
};

/// The second phase: where a message stands in the capture.
struct Placement {
    /// Null for a message that is only quoted, or that needs none.
    const Record* record = nullptr;
    /// The frame that it repeats.
    Frame copy_of = 0;
};

/// The fetch that a message answers. A SUBSCRIBE only asks, and any location in it is the subscriber's.
const Fetch* answered_fetch(const Message& message, const Record* record);

/// The message with the position before this one's, in the same dialog and at the same hop; or null.
const Record* position_before(const Record& record);

Digest host_digest(const Endpoint& endpoint);

/// All but the links, and what needs the verdicts.
Record make_record(const Message& message, const Settings& settings);

/// For each of `values`, the index of the value among `earlier` that it is, or that it took the place of.
std::vector<std::optional<size_t>> match_values(std::span<const ValueDigest> earlier,
                                                std::span<const ValueDigest> values);

} // namespace sipgeo
