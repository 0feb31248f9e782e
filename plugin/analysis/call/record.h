// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/call.h"
#include "analysis/call/location_digest.h"
#include "analysis/call/parties.h"

/// What is kept of a message for the rest of the capture: digests and links, never bodies.
/// Members marked "forward" are set by later frames. No finding may depend on one, or it would differ
/// between one pass and two.
namespace sipgeo {

/// How long a transaction lives: 64 times T1 (RFC 3261 §17).
inline constexpr std::chrono::seconds kTransactionLifetime(32);

/// How long a proxy lets an INVITE ring: Timer C (RFC 3261 §16.6).
inline constexpr std::chrono::minutes kLongestRinging(3);

/// Longer than any call, so that a URI that is reused the next day is not taken for today's.
inline constexpr std::chrono::hours kReferenceLifetime(4);

/// Keeps look-ups constant. No real chain of resent messages, hops or updates in flight is longer.
inline constexpr int kMostSteps = 16;

struct Record {
    Time time;
    /// Of its headers and location bodies, which a retransmission repeats.
    Digest content = 0;
    const Host* source = nullptr;
    const Host* destination = nullptr;
    Call* call = nullptr;
    /// Null for HTTP.
    Leg* leg = nullptr;
    /// Of a request outside a dialog.
    Parties parties;
    /// Of the top Via.
    uint32_t sent_by = 0;
    uint32_t branch = 0;
    uint32_t cseq = 0;
    Frame frame = 0;
    /// Forward: the first response that is final, or that complains about the location.
    Frame response_in = 0;
    uint16_t source_port = 0;
    uint16_t destination_port = 0;
    /// The port at which its sender is reached. Over TCP that is not the one that it sends from.
    uint16_t sender_port = 0;
    sip::Permission routing = sip::Permission::Absent;
    Evidence evidence = Evidence::Via;
    Party party = Party::Caller;
    bool is_request : 1 = false;
    bool is_invite : 1 = false;
    bool in_dialog : 1 = false;
    /// By its own URIs, or as a part of an emergency call.
    bool emergency : 1 = false;
    bool headers_known : 1 = true;
    bool bodies_known : 1 = true;
    /// As Packet::interval_known.
    bool timed : 1 = true;
    /// Forward: its transaction has a final response, so that its receiver has no more cause to pass it on.
    bool settled : 1 = false;
    /// As a part of `fetch`: that fetch had given a location before.
    bool fetch_succeeded_before : 1 = false;
    /// The capture lacks it, and has only the 100 Trying that answered it. Its frame is zero.
    bool missed : 1 = false;
    /// Forward: it has a later hop, but a missed packet kept that from being its `next`.
    bool passed_on_unseen : 1 = false;
    /// It is the request that began `fetch`.
    bool begins_fetch : 1 = false;

    /// An earlier, different message with the same transaction identity.
    Record* same_identity = nullptr;
    /// The same message one hop earlier.
    Record* previous = nullptr;
    /// That; or where the capture missed hops, the nearest one that it has.
    const Record* earlier = nullptr;
    /// Forward: the latest next hop, which leads through `sibling` to the other branches of a fork.
    Record* next = nullptr;
    Record* sibling = nullptr;
    /// Of a response.
    const Record* request = nullptr;
    /// The fetch that it asks for or answers.
    Fetch* fetch = nullptr;
    /// Null where the message has nothing to do with location.
    LocationDigest* details = nullptr;

    /// All but the links and the details.
    Record(const Message& message, const Host* from, const Host* to);

    [[nodiscard]] const LocationDigest& location() const;
    /// `details`, made if there are none yet.
    LocationDigest& made_details(Arena& arena);
    [[nodiscard]] bool through_proxy() const { return previous != nullptr && evidence == Evidence::Via; }
    /// The earliest hop of the message that the capture has.
    [[nodiscard]] const Record& first_hop() const;
};

/// Where nodes share an address, as behind a NAT, only Via says which one sent a request.
inline bool same_sender(const Record& a, const Record& b) {
    return a.source == b.source && a.sent_by == b.sent_by;
}

inline bool same_receiver(const Record& a, const Record& b) {
    return a.destination == b.destination && a.destination_port == b.destination_port;
}

/// The first record that passes `test`, from `record` on along `link`; or null.
template <class R, class Link, class Test>
R* find_along(R* record, Link link, Test test) {
    for (int step = 0; record != nullptr && step < kMostSteps; record = record->*link, ++step)
        if (test(*record))
            return record;
    return nullptr;
}

/// An earlier hop of a request.
struct EarlierHop {
    Record* record = nullptr;
    Evidence evidence = Evidence::Via;
    /// No hop lies between the two, so that what differs is the sender's doing.
    bool adjacent = false;
};

/// The fetch of a reference, by HTTP or by a subscription.
struct Fetch {
    Record* referrer = nullptr;
    size_t value_index = 0;
    const Host* fetcher = nullptr;
    Time began;
    Frame request_in = 0;
    /// The fetcher had already shown itself a proxy, by forwarding the request.
    bool by_proxy = false;
    /// Of a reference that had run out when the fetch began.
    const Lease* expired = nullptr;
    // Forward.
    bool gave_location = false;
    bool failed = false;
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

/// The fetch that a message answers. A request only asks, and any location in it is the asker's.
const Fetch* answered_fetch(const Message& message, const Record* record);

} // namespace sipgeo
