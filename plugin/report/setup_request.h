// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"

namespace sipgeo::report {

/// What a message would give its recipient. The text is printable().
struct Carried {
    std::optional<geo::Position> position;
    std::optional<double> uncertainty;
    std::string address;
    /// Both are absent where it has no location, not even an unusable one.
    std::optional<Trust> trust;
    std::optional<Validity> validity;
    /// It is a place, and not a proxy's default or one that a hop displaced.
    bool sound = false;

    Carried() = default;
    explicit Carried(const Analysis& analysis);

    [[nodiscard]] bool has_place() const { return position || !address.empty(); }
};

/// Follows the request that set up a call, from the first hop seen to the last.
class SetupRequest {
public:
    /// What a message is to the request.
    struct Role {
        bool first_hop = false;
        bool last_hop = false;
        /// It answers a fetch by the receiver of the last hop.
        bool last_fetch = false;
    };

    /// Takes each message of the call.
    Role add(const Analysis& analysis);

    [[nodiscard]] const Carried& sent() const { return sent_; }
    /// What the last hop had, or its receiver fetched. Of a fork, on the branch that answered or else the
    /// latest.
    [[nodiscard]] const Carried& delivered() const;
    /// Where the last hop was bound; printable().
    [[nodiscard]] Bytes routed_to() const { return end().routed_to; }

private:
    /// Only ever compared, since the capture's records may go before the report is written.
    using Identity = const void*;

    struct Hop {
        Identity leg = nullptr;
        uint32_t cseq = 0;
        size_t vias = 0;
        Frame frame = 0;
    };

    /// What a hop brought its receiver.
    struct End {
        Frame frame = 0;
        Carried carried{};
        Carried fetched{};
        std::string routed_to{};
    };

    [[nodiscard]] const End& end() const;
    static Hop hop_of(const Analysis& analysis);
    Role add_request(const Analysis& analysis);
    Role add_fetch(const Analysis& analysis, const Fetch& fetch);
    void begin_request(const Analysis& analysis);
    void take_last_hop(const Analysis& analysis);

    Carried sent_;
    /// The latest hops, in order.
    std::vector<End> ends_;
    std::shared_ptr<const CallSummary> call_;

    Hop first_;
    Hop last_;
    uint32_t method_ = 0;
    bool in_dialog_ = false;
    /// Some hop of the request had a location.
    bool located_ = false;
    std::vector<Identity> senders_;
};

} // namespace sipgeo::report
