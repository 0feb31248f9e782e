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

bool hit_limit(const Body& body) {
    return body.findings.has(Rule::LimitExceeded) ||
           (body.document && body.document->findings.has(Rule::XmlLimitExceeded));
}

const Finding* wrapping_fault(const Message& message) {
    const auto found = std::ranges::find_if(message.findings, [](const Finding& finding) {
        return info(finding.rule).concern == Concern::Wrapping && degrades(finding);
    });
    return found == message.findings.end() ? nullptr : &*found;
}

/// Whether the message cannot tell if the claim gives a location.
bool is_unchecked(const Claim& claim) {
    const Value* value = claim.value;
    const Body* body = claim.body;
    if ((value != nullptr && value->visibility != Visibility::Visible) || (body != nullptr && body->cut))
        return true;
    const bool is_reference = value != nullptr && !value->by_value && !past(value->sent.uri, ':').empty() &&
                              !value->sent.scheme.bytes.empty();
    return claim.location.empty() && (is_reference || (body != nullptr && hit_limit(*body)));
}

/// Whether the sender put any kind of location into a document, however little can be read of it.
bool attempts_location(const formats::Document& document) {
    for (const pidf::Container& container : document.presence().containers)
        for (const pidf::Geopriv& geopriv : container.geoprivs)
            if (!geopriv.place.shapes.empty() || geopriv.place.dynamic || !geopriv.relatives.empty() ||
                std::ranges::any_of(geopriv.place.addresses,
                                    [](const location::Civic& civic) { return !civic.elements.empty(); }))
                return true;
    return document.findings.worst() == Severity::Error || document.findings.has(Rule::XmlMalformed) ||
           document.findings.has(Rule::ShapeUnknown);
}

/// The Error that says why a claim is unusable, where `fault`, its worst finding, is none. Nothing for a body
/// that was not meant to give a location, such as a HELD answer with URIs alone.
std::optional<Finding> explain_unusable(const Claim& claim, const Finding* fault) {
    if (claim.value == nullptr && claim.body == nullptr)
        return std::nullopt;
    const Bytes bytes = claim.value != nullptr ? claim.value->sent.bytes : claim.body->bytes;
    if (claim.body != nullptr && claim.body->document && !attempts_location(*claim.body->document)) {
        if (claim.value == nullptr)
            return std::nullopt;
        const Bytes uri = claim.value->sent.uri;
        return Finding{Rule::CidNotLocation, uri,
                       concat(quote(uri), " names a body with no position and no address")};
    }
    const Bytes cause = fault == nullptr        ? "It holds no position, and no address that names a place"
                        : fault->detail.empty() ? info(fault->rule).meaning
                                                : Bytes(fault->detail);
    return Finding{Rule::LocationUnusable, bytes, concat("No location can be read. ", cause)};
}

/// The body of a refusal is not what was asked for, whatever it holds.
bool is_refusal(const Message& message, const Record* record) {
    return message.status() >= 300 &&
           (message.http() != nullptr || answered_fetch(message, record) != nullptr);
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

bool outranks_vehicle(const Claim& claim) {
    const pidf::Geopriv* geopriv = claim.location.geopriv;
    return claim.validity == Validity::Unchecked
               ? claim.value == nullptr || claim.value->by_value
               : is_definite(claim.location) && (geopriv == nullptr || !geopriv->is_default());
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
               std::vector<TrustVerdict> trust, std::vector<Findings> on_bodies, bool for_dispatch)
    : wrapping_fault_(wrapping_fault(message)), on_bodies_(std::move(on_bodies)) {
    on_bodies_.resize(message.bodies.locations.size());
    for (const Value& value : message.values)
        all_.push_back(claim_of(value, std::move(hop[value.index]), std::move(trust[value.index])));
    if (all_.size() > 1)
        std::ranges::stable_sort(all_, {}, [](const Claim& claim) { return precedence(claim.trust); });
    for (const Body& body : message.bodies.locations)
        if (!body.owner)
            all_.push_back(claim_of(body, message, record));
    for (Claim& claim : all_) {
        decide_validity(claim);
        // Beside a location that is definite, or may be, a vague one has no finding, and is as vague.
        if (for_dispatch && claim.validity == Validity::Valid && !is_definite(claim.location)) {
            claim.validity = Validity::Degraded;
            claim.fault = Rule::EmVague;
        }
    }
    if (message.is_sip_request() && std::ranges::none_of(all_, outranks_vehicle))
        add_vehicle(message);
    if (!message.headers_cut() && !is_refusal(message, record))
        best_ = pick_best(all_);
}

void Claims::add_vehicle(const Message& message) {
    for (const Body& body : message.bodies.others) {
        const auto* msd = body.as<ecall::Msd>();
        if (msd == nullptr || !msd->region)
            continue;
        Claim& claim = *all_.insert(all_.begin(), Claim{{&*msd->region}});
        claim.from_vehicle = true;
        claim.trust_reason = "It is the vehicle's own word";
        if (body.document->findings.has(Rule::MsdUntrusted))
            claim.fault = Rule::MsdUntrusted;
        claim.validity = claim.fault ? Validity::Degraded : Validity::Valid;
        return;
    }
}

/// Of equally bad ones the last, where there is no location: what lost it comes after what merely marred its
/// document.
const Finding* Claims::worst_fault(const Claim& claim) const {
    const Finding* worst = nullptr;
    const auto consider = [&](const Finding& finding) {
        const Severity least = worst != nullptr ? info(worst->rule).severity : Severity::None;
        if (degrades(finding) && (info(finding.rule).severity > least ||
                                  (claim.location.empty() && info(finding.rule).severity == least)))
            worst = &finding;
    };
    if (claim.value != nullptr)
        std::ranges::for_each(claim.value->sent.findings, consider);
    if (claim.body != nullptr) {
        std::ranges::for_each(claim.body->findings, consider);
        if (claim.body->document)
            std::ranges::for_each(claim.body->document->findings, consider);
    }
    if (claim.location.empty())
        return worst;
    std::ranges::for_each(claim.findings, consider);
    if (claim.body != nullptr)
        std::ranges::for_each(findings_on(*claim.body), consider);
    return worst == nullptr && claim.body != nullptr ? wrapping_fault_ : worst;
}

void Claims::decide_validity(Claim& claim) {
    if (is_unchecked(claim)) {
        claim.validity = Validity::Unchecked;
        return;
    }
    const Finding* fault = worst_fault(claim);
    claim.fault = fault != nullptr ? std::optional(fault->rule) : std::nullopt;
    claim.validity = claim.location.empty() ? Validity::Unusable
                     : fault != nullptr     ? Validity::Degraded
                                            : Validity::Valid;
    if (claim.validity != Validity::Unusable ||
        (fault != nullptr && info(fault->rule).severity == Severity::Error))
        return;
    if (std::optional<Finding> error = explain_unusable(claim, fault)) {
        claim.fault = error->rule == Rule::LocationUnusable ? claim.fault : error->rule;
        (claim.value != nullptr ? claim.findings : on_bodies_[claim.body->index])
            .add(error->rule, error->bytes, std::move(error->detail));
    }
}

const Claim& Claims::of(const Value& value) const {
    return *std::ranges::find(all_, &value, &Claim::value);
}

} // namespace sipgeo
