// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"

#include <deque>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

/// A capture's locations, call by call. All text here is printable(), and owned.
namespace sipgeo::report {

/// One distinct location of a call, however many messages repeat it.
struct Location {
    std::vector<Frame> frames;
    /// Of the first frame.
    Time time;
    std::optional<location::Region> region;
    std::string address;
    std::string source;
    Trust trust = Trust::Unattributed;
    /// Degraded if it was in any frame.
    Validity validity = Validity::Valid;
    bool fetched = false;
    std::string method;
    std::optional<double> confidence;
    std::optional<bool> retransmission_allowed;
    std::optional<Time> retention_expiry;
    std::string external_ruleset;
    std::string note_well;
    std::set<Rule> findings;
};

/// What stands for a call in its row.
struct Headline {
    std::string location;
    std::string source;
    Trust trust = Trust::Unattributed;
    Validity validity = Validity::Unusable;
    // These decide whether a later message replaces it.
    uint8_t standing = 0;
    uint32_t cseq = 0;
    bool fetched = false;
};

struct Call {
    Frame first_frame = 0;
    /// As sent, to look it up by; the only text here that is not printable().
    std::string call_id;
    /// Of its first message.
    std::string method;
    std::string caller_tag;
    /// It has a location, or is an emergency call.
    bool listed = false;
    std::optional<Headline> headline;
    std::optional<Rule> worst;
    std::vector<Location> locations;
    /// Each move of its best position, from and to.
    std::vector<std::pair<geo::Position, geo::Position>> moves;
};

class Calls {
public:
    /// A fetched location joins the call that referred to it.
    void add(const Analysis& analysis);

    /// In the order of their first frames.
    [[nodiscard]] const std::deque<Call>& all() const { return calls_; }

private:
    void add_location(Call& call, const Analysis& analysis, const Claim& claim, const pidf::Location& place);

    std::deque<Call> calls_;
    std::unordered_map<Digest, Call*> by_call_id_;
    std::unordered_map<Digest, size_t> location_indices_;
};

} // namespace sipgeo::report
