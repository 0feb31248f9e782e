// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"

#include <map>
#include <unordered_map>

/// What the reports tell of a call besides its locations. All text here is printable(), and owned.
namespace sipgeo::report::story {

/// What became of the location of a request between the first hop seen and the last.
enum class Outcome : uint8_t {
    Unknown,
    None,
    OneHop,
    Intact,
    Supplemented,
    Added,
    Changed,
    Reference,
    Lost,
    Mixed
};

Bytes name(Outcome outcome);

/// The same for a shape and an address, whoever stands for them.
Digest place_key(const pidf::Location& location);

/// The location that a recipient would use.
struct Choice {
    std::string text;
    /// Zero where `text` only says why there is none.
    Digest place = 0;
    std::optional<geo::Position> position{};
    std::string address{};
    Trust trust = Trust::Unattributed;
    /// Zero for a location by value.
    Frame fetched_in = 0;
};

/// One hop of one of the caller's requests.
struct Hop {
    Frame frame = 0;
    std::string from{};
    std::string to{};
    Choice choice{};
    /// Those that it held, and those that were fetched for it.
    std::vector<Digest> places{};
    std::vector<Digest> references{};
    /// That of `choice`, whether it was fetched or not; zero if `choice` is no reference.
    Digest chosen_reference = 0;
    /// A cut, encryption or a filter may hide a location.
    bool obscured = false;
    /// A later hop is among those given.
    bool passed_on = false;
    /// The capture has a later hop, given or not.
    bool has_next = false;
};

/// Whether the first hop had a place, and whether a last hop did. Absent where the capture cannot tell.
struct Passage {
    std::optional<bool> sent;
    std::optional<bool> delivered;
};

struct Comparison {
    Outcome outcome = Outcome::Unknown;
    const Hop* sent = nullptr;
    /// One for each branch of a fork.
    std::vector<const Hop*> delivered{};
};

/// Sent against delivered. Only the hops of one request are compared, so a caller who moves changes nothing.
class Delivery {
public:
    /// `places` has the place_key() of each location in the message.
    void add(const Analysis& analysis, const std::vector<Digest>& places);

    /// Of the caller's latest try, or of the latest request since then that had a location on any hop. A try
    /// that lost its location stands.
    [[nodiscard]] Comparison compare() const;
    /// By place_key(), over all of the caller's requests.
    [[nodiscard]] std::unordered_map<Digest, Passage> passages() const;

private:
    struct Request {
        /// The first hop comes first.
        std::vector<Hop> hops;
        /// Each fetched place, and the reference that gave it.
        std::map<Digest, Digest> fetched;
        /// It is no B2BUA's refresh of its own leg, which may repeat a place that the caller has left.
        bool from_caller = true;
        /// An INVITE outside a dialog, which leaves nothing standing of an earlier try.
        bool is_try = false;
        /// It has other hops that are linked to none of these: they are out of order, or one was logged
        /// twice.
        bool is_partial = false;
    };
    struct Index {
        size_t request;
        size_t hop;
    };

    [[nodiscard]] Comparison compare(const Request& request) const;
    void add_hop(const Analysis& analysis, const std::vector<Digest>& places);
    void add_fetched(const Analysis& analysis, const Fetch& fetch, const std::vector<Digest>& places);

    std::shared_ptr<const CallSummary> call_;
    std::vector<Request> requests_;
    /// By leg and CSeq.
    std::map<Digest, size_t> by_identity_;
    /// The keys are never followed: a report outlives the capture.
    std::map<const Record*, Index> indices_;
};

} // namespace sipgeo::report::story
