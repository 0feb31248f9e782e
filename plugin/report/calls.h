// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "report/headline.h"
#include "report/story/boundaries.h"
#include "report/story/delivery.h"
#include "report/story/steps.h"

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
    /// As Packet::time_known.
    bool time_known = true;
    /// As story::place_key().
    Digest place = 0;
    std::optional<location::Region> region;
    std::string address;
    std::string source;
    Trust trust = Trust::Unattributed;
    /// Degraded if it was in any frame.
    Validity validity = Validity::Valid;
    bool fetched = false;
    /// It is the caller's, and not the callee's or a subscriber's.
    bool callers = true;
    std::string method;
    std::optional<double> confidence;
    std::optional<bool> retransmission_allowed;
    std::optional<Time> retention_expiry;
    std::string external_ruleset;
    std::string note_well;
    std::set<Rule> findings;
};

struct CallRow {
    /// The status and the worst finding are those of the whole call, whatever a filter lets through.
    /// Null in Calls::documents().
    std::shared_ptr<const CallSummary> summary;
    Frame first_frame = 0;
    /// It has a location, or is an emergency call.
    bool listed = false;
    std::optional<Headline> headline;

    std::vector<Location> locations;
    /// Each move of its best position, from and to.
    std::vector<std::pair<geo::Position, geo::Position>> moves;

    story::Steps steps;
    story::Delivery delivery;
    /// Those that LoST gave for it, as places in Calls::boundaries().
    std::set<size_t> boundaries;
};

class Calls {
public:
    /// A fetched location joins the call that referred to it.
    void add(const Analysis& analysis);

    /// In the order of their first frames.
    [[nodiscard]] const std::deque<CallRow>& all() const { return calls_; }
    /// A row for each document of a text that belongs to no call.
    [[nodiscard]] const std::deque<CallRow>& documents() const { return documents_; }
    [[nodiscard]] const std::vector<story::Boundary>& boundaries() const { return boundaries_.all(); }

private:
    void add_document(const Analysis& analysis);
    void add_contents(CallRow& call, const Analysis& analysis);
    void add_location(CallRow& call, const Analysis& analysis, const Claim& claim,
                      const pidf::Location& place);

    std::deque<CallRow> calls_;
    std::deque<CallRow> documents_;
    story::Boundaries boundaries_;
    std::unordered_map<const CallSummary*, CallRow*> by_summary_;
    std::unordered_map<Digest, size_t> location_indices_;
};

} // namespace sipgeo::report
