// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/rules/hop_rules.h"
#include "analysis/rules/trust.h"

namespace sipgeo {

/// One location of a message, who stands for it, and what it is worth.
struct Claim {
    pidf::Location location;
    /// Either may be null, and both are for an eCall data set.
    const Value* value = nullptr;
    const Body* body = nullptr;
    Bytes source = kUnknownSource;
    Trust trust = Trust::Unattributed;
    Validity validity = Validity::Unusable;
    /// Why it has that trust.
    std::string trust_reason{};
    /// The finding that makes it degraded or unusable.
    std::optional<Rule> fault{};
    /// The previous hop lacked its value.
    bool added = false;
    /// It is the position in an eCall data set.
    bool from_vehicle = false;
    /// Those on its value that needed the rest of the capture, or the verdict.
    Findings findings{};
};

/// A claim for each value, and for each location body that no value points to. Where none of them gives a
/// location, one for an eCall data set that does.
class Claims {
public:
    /// Validity rests on the findings of the checks before it, so it takes what they found.
    Claims(const Message& message, const Record* record, std::vector<HopChanges::OfValue> hop,
           std::vector<TrustVerdict> trust, std::vector<Findings> on_bodies);

    /// In the order in which a recipient would try them.
    [[nodiscard]] const std::vector<Claim>& all() const { return all_; }
    [[nodiscard]] const Claim& of(const Value& value) const;
    /// Those on a location body that needed the rest of the capture.
    [[nodiscard]] const Findings& findings_on(const Body& body) const { return on_bodies_[body.index]; }
    /// The one that a recipient would use; null if there is none.
    [[nodiscard]] const Claim* best() const { return best_ ? &all_[*best_] : nullptr; }
    /// That of the best; null if there is none.
    [[nodiscard]] const location::Region* best_region() const {
        return best_ ? all_[*best_].location.region : nullptr;
    }

private:
    [[nodiscard]] const Finding* worst_fault(const Claim& claim) const;
    void decide_validity(Claim& claim);
    void add_vehicle(const Message& message);

    /// A fault in the MIME or the framing, which can cost a strict receiver every body inside it.
    const Finding* wrapping_fault_;
    std::vector<Findings> on_bodies_;
    std::vector<Claim> all_;
    std::optional<size_t> best_;
};

} // namespace sipgeo
