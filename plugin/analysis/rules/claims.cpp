// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/rules/claims.h"

#include "base/text.h"

namespace sipgeo {
namespace {

bool degrades(const Finding& finding) {
    const RuleInfo& rule = info(finding.rule);
    return rule.severity > Severity::Note &&
           (rule.concern == Concern::Location || rule.concern == Concern::Wrapping);
}

bool is_faulty(const Findings& findings) {
    return std::ranges::any_of(findings, degrades);
}

bool is_faulty(const Body& body) {
    return is_faulty(body.findings) || (body.document && is_faulty(body.document->findings));
}

bool hit_limit(const Body& body) {
    return body.findings.has(Rule::LimitExceeded) ||
           (body.document && body.document->findings.has(Rule::XmlLimitExceeded));
}

/// Faults in the wrapping can cost a strict receiver every body inside it.
bool has_faulty_wrapping(const Message& message) {
    return std::ranges::any_of(message.findings, [](const Finding& finding) {
        return info(finding.rule).concern == Concern::Wrapping && degrades(finding);
    });
}

/// Motion alone is a legal location-info (RFC 5962 §3), and so is an offset, or a mere type of place.
bool is_legal_without_place(const Body& body) {
    for (const pidf::Container& container : body.document->presence().containers)
        for (const pidf::Geopriv& geopriv : container.geoprivs)
            if (geopriv.place.dynamic || !geopriv.relatives.empty() ||
                std::ranges::any_of(geopriv.place.addresses,
                                    [](const location::Civic& civic) { return !civic.elements.empty(); }))
                return true;
    return false;
}

/// A value is never unusable without a finding that says why.
void explain_unusable(Claim& claim) {
    const Body* body = claim.body;
    const Bytes uri = claim.value->sent.uri;
    if (body == nullptr || !body->document || is_legal_without_place(*body))
        return;
    const Findings& findings = body->document->findings;
    const bool explained = findings.worst() == Severity::Error || findings.has(Rule::ShapeUnknown) ||
                           findings.has(Rule::PosCount) || findings.has(Rule::UomLength) ||
                           findings.has(Rule::UomAngle);
    if (!explained)
        claim.findings.add(Rule::CidNotLocation, uri,
                           concat(quote(uri), " names a body with no position and no address"));
}

Claim claim_of(const Value& value, HopChanges::OfValue hop, TrustVerdict trust) {
    Claim claim{value.body != nullptr ? value.body->location() : pidf::Location(), &value, value.body,
                value.source, trust.trust};
    if (value.shape && value.shape->region)
        claim.location.region = &*value.shape->region;
    claim.trust_reason = std::move(trust.reason);
    claim.added = hop.added;
    claim.findings = std::move(hop.findings);
    claim.findings.append(std::move(trust.findings));
    return claim;
}

Claim claim_of(const Body& body, const Message& message, const Record* record) {
    Claim claim{body.location(), nullptr, &body};
    TrustVerdict verdict = decide_trust(body, message, record);
    claim.trust = verdict.trust;
    claim.trust_reason = std::move(verdict.reason);
    if (const Fetch* fetch = answered_fetch(message, record))
        claim.source = fetch->value().source;
    return claim;
}

/// A location that would come first may be in what was not captured, and then no other stands in for it.
std::optional<size_t> pick_best(const std::vector<Claim>& claims) {
    for (size_t index = 0; index < claims.size(); ++index) {
        const Claim& claim = claims[index];
        if (claim.value != nullptr && claim.value->visibility == Visibility::Truncated)
            break;
        if (!claim.location.empty())
            return index;
        if (claim.body != nullptr && claim.body->cut)
            break;
    }
    return std::nullopt;
}

} // namespace

Claims::Claims(const Message& message, const Record* record, std::vector<HopChanges::OfValue> hop,
               std::vector<TrustVerdict> trust, std::vector<Findings> on_bodies)
    : faulty_wrapping_(has_faulty_wrapping(message)), on_bodies_(std::move(on_bodies)) {
    on_bodies_.resize(message.bodies.locations.size());
    for (const Value& value : message.values)
        all_.push_back(claim_of(value, std::move(hop[value.index]), std::move(trust[value.index])));
    if (all_.size() > 1)
        std::ranges::stable_sort(all_, {}, [](const Claim& claim) { return precedence(claim.trust); });
    for (const Body& body : message.bodies.locations)
        if (!body.owner)
            all_.push_back(claim_of(body, message, record));
    for (Claim& claim : all_) {
        claim.validity = validity_of(claim);
        if (claim.validity == Validity::Unusable && claim.value != nullptr)
            explain_unusable(claim);
    }
    if (!message.headers_cut())
        best_ = pick_best(all_);
}

Validity Claims::validity_of(const Claim& claim) const {
    const Value* value = claim.value;
    const Body* body = claim.body;
    if ((value != nullptr && value->visibility != Visibility::Visible) || (body != nullptr && body->cut))
        return Validity::Unchecked;
    if (!claim.location.empty()) {
        const bool faulty =
            (value != nullptr && is_faulty(value->sent.findings)) || is_faulty(claim.findings) ||
            (body != nullptr && (faulty_wrapping_ || is_faulty(*body) || is_faulty(findings_on(*body))));
        return faulty ? Validity::Degraded : Validity::Valid;
    }
    const bool is_reference = value != nullptr && !value->by_value && !past(value->sent.uri, ':').empty() &&
                              !value->sent.scheme.bytes.empty();
    return is_reference || (body != nullptr && hit_limit(*body)) ? Validity::Unchecked : Validity::Unusable;
}

const Claim& Claims::of(const Value& value) const {
    return *std::ranges::find(all_, &value, &Claim::value);
}

} // namespace sipgeo
