// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/claims.h"

#include "analysis/record.h"
#include "base/text.h"

namespace sipgeo {
namespace {

/// Findings on loc-src are a matter of trust, and not of validity.
bool degrades(const Finding& finding) {
    return info(finding.rule).severity > Severity::Note &&
           !Bytes(info(finding.rule).name).starts_with("locsrc_");
}

bool is_faulty(const Findings& findings) {
    return std::ranges::any_of(findings, degrades);
}

bool is_faulty(const Body& body) {
    return is_faulty(body.findings) || (body.document && is_faulty(body.document->findings));
}

bool hit_limit(const Body& body) {
    return body.findings.has(Rule::LimitExceeded) ||
           (body.document && body.document->findings.has(Rule::PidfLimitExceeded));
}

/// Faults in the wrapping can cost a strict receiver every body inside it.
bool has_faulty_wrapping(const Analysis& analysis) {
    return std::ranges::any_of(
        std::array{Rule::MimeMalformed, Rule::ContentLength, Rule::ContentIdSyntax, Rule::ContentIdDuplicate},
        [&](Rule rule) { return analysis.findings.has(rule); });
}

Validity validity_of(const Claim& claim, bool faulty_wrapping) {
    const Value* value = claim.value;
    const Body* body = claim.body;
    if ((value != nullptr && value->doubt != Doubt::None) || (body != nullptr && body->cut))
        return Validity::Unchecked;
    if (!claim.choice.empty()) {
        const bool faulty = (value != nullptr && is_faulty(value->sent.findings)) ||
                            (body != nullptr && (faulty_wrapping || is_faulty(*body)));
        return faulty ? Validity::Degraded : Validity::Valid;
    }
    const bool is_reference = value != nullptr && !value->by_value && !past(value->sent.uri, ':').empty() &&
                              !value->sent.scheme.bytes.empty();
    return is_reference || (body != nullptr && hit_limit(*body)) ? Validity::Unchecked : Validity::Unusable;
}

/// Motion alone is a legal location-info (RFC 5962 §3), and so is an offset, or a mere type of place.
bool is_legal_without_place(const Body& body) {
    for (const pidf::Container& container : body.document->containers)
        for (const pidf::Geopriv& geopriv : container.geoprivs)
            if (geopriv.place.dynamic || !geopriv.relatives.empty() ||
                std::ranges::any_of(geopriv.place.addresses,
                                    [](const pidf::Civic& civic) { return !civic.elements.empty(); }))
                return true;
    return false;
}

/// A value is never unusable without a finding that says why.
void explain_unusable(Value& value) {
    const Body* body = value.body;
    if (body == nullptr || !body->document || is_legal_without_place(*body))
        return;
    const Findings& findings = body->document->findings;
    const bool explained = findings.worst() == Severity::Error || findings.has(Rule::ShapeUnknown) ||
                           findings.has(Rule::PosCount) || findings.has(Rule::UomLength) ||
                           findings.has(Rule::UomAngle);
    if (!explained)
        value.sent.findings.add(
            Rule::CidNotLocation, value.sent.uri,
            concat(quote(value.sent.uri), " names a body with no position and no address"));
}

void pick_best(Analysis& analysis) {
    // A location that would come first may be in what was not captured, and then no other stands in for it.
    if (analysis.sip && analysis.sip->extent == sip::Extent::HeadersCut)
        return;
    for (const Claim& claim : analysis.claims) {
        if (claim.value != nullptr && claim.value->doubt == Doubt::Cut)
            return;
        if (!claim.choice.empty())
            analysis.best = &claim;
        if (analysis.best != nullptr || (claim.body != nullptr && claim.body->cut))
            return;
    }
}

} // namespace

void weigh_claims(Analysis& analysis) {
    const bool faulty_wrapping = has_faulty_wrapping(analysis);
    for (Value& value : analysis.values) {
        Claim claim{value.body != nullptr ? value.body->choose() : pidf::Choice(), &value, value.body,
                    value.source, value.trust};
        if (value.shape && value.shape->region)
            claim.choice.region = &*value.shape->region;
        value.validity = claim.validity = validity_of(claim, faulty_wrapping);
        if (value.validity == Validity::Unusable)
            explain_unusable(value);
        analysis.claims.push_back(claim);
    }
    if (analysis.claims.size() > 1)
        std::ranges::stable_sort(analysis.claims, {},
                                 [](const Claim& claim) { return precedence(claim.trust); });

    const Fetch* fetch = answered_fetch(analysis);
    for (const Body& body : analysis.bodies) {
        if (body.owner)
            continue;
        Claim claim{body.choose(), nullptr, &body};
        // What a reference gave is as believable as the reference, and as the server that answered.
        if (fetch != nullptr) {
            claim.source = fetch->value().source;
            claim.trust = fetch->value().trust;
            if (claim.trust == Trust::Trusted && analysis.record->source_side != Side::Inside)
                claim.trust = Trust::Unverified;
        }
        claim.validity = validity_of(claim, faulty_wrapping);
        analysis.claims.push_back(claim);
    }
    pick_best(analysis);
}

} // namespace sipgeo
