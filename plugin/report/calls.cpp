// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/calls.h"

#include "analysis/call/record.h"
#include "analysis/summary.h"
#include "base/text.h"

#include <bit>

namespace sipgeo::report {
namespace {

Digest position_digest(Digest state, const geo::Position& position) {
    return digest(state, std::bit_cast<uint64_t>(position.lat), std::bit_cast<uint64_t>(position.lon),
                  position.alt.has_value(), std::bit_cast<uint64_t>(position.alt.value_or(0)));
}

Digest shape_digest(const geo::Shape& shape) {
    Digest state = position_digest(static_cast<Digest>(shape.kind), shape.centre);
    for (const geo::Position& corner : shape.ring)
        state = position_digest(state, corner);
    for (const geo::Size size : geo::kSizes)
        state = digest(state, std::bit_cast<uint64_t>(shape.size[size]));
    return state;
}

/// Every place that a claim holds, and not only the one that a recipient would choose.
std::vector<pidf::Location> places_of(const Claim& claim) {
    if (claim.body == nullptr || !claim.body->document)
        return {claim.location};
    std::vector<pidf::Location> places;
    for (const pidf::Container& container : claim.body->document->presence().containers) {
        for (const pidf::Geopriv& geopriv : container.geoprivs) {
            places.push_back({geopriv.region(), geopriv.place.address(), &geopriv});
            for (const location::Shape& shape : geopriv.place.shapes)
                if (shape.region && &*shape.region != geopriv.region())
                    places.push_back({&*shape.region, nullptr, &geopriv});
        }
    }
    return places;
}

void copy_details(const pidf::Geopriv& geopriv, Location& location) {
    const pidf::UsageRules& rules = geopriv.rules;
    location.method = printable(geopriv.method.value_or(Text()).value);
    location.confidence = geopriv.confidence ? geopriv.confidence->percent : std::nullopt;
    if (rules.retransmission_allowed)
        location.retransmission_allowed = rules.retransmission_allowed->value;
    if (rules.retention_expiry)
        location.retention_expiry = rules.retention_expiry->value;
    location.external_ruleset = printable(rules.external_ruleset.value_or(Text()).value);
    location.note_well = printable(rules.note_well.value_or(Text()).value);
}

enum Standing : uint8_t { kNoLocation, kSomebodyElses, kCallers };

/// The caller's latest location stands for the call. Within one request, over its hops and the fetches of
/// its references, the one that a recipient would prefer does.
void update_headline(Call& call, const Analysis& analysis) {
    const Fetch* fetch = analysis.answered_fetch();
    if (analysis.claims().empty() || analysis.placement.copy_of != 0 ||
        (fetch != nullptr && analysis.best() == nullptr))
        return;
    const Claim& claim = leading_claim(analysis);
    const bool is_callers =
        fetch != nullptr ||
        (analysis.message.is_sip_request() &&
         (analysis.message.sip()->to_tag.empty() || analysis.message.sip()->to_tag != call.caller_tag));
    const Record* request = fetch != nullptr ? fetch->referrer : analysis.placement.record;
    Headline offer{describe_leading_claim(analysis),
                   printable(claim.source),
                   claim.trust,
                   claim.validity,
                   analysis.best() == nullptr ? kNoLocation
                   : is_callers               ? kCallers
                                              : kSomebodyElses,
                   request != nullptr ? request->cseq : 0,
                   fetch != nullptr};

    const auto rank = [&](const Headline& headline) {
        // A later hop's view of a value replaces an earlier one's, even if it trusts it less.
        const bool mixed = call.headline->fetched != offer.fetched;
        return std::tuple(headline.standing, headline.cseq, mixed ? -precedence(headline.trust) : 0,
                          !headline.fetched);
    };
    if (!call.headline || rank(offer) >= rank(*call.headline))
        call.headline = std::move(offer);
}

} // namespace

void Calls::add(const Analysis& analysis) {
    const Fetch* fetch = analysis.answered_fetch();
    if (fetch == nullptr && analysis.message.sip() == nullptr)
        return;
    const Bytes call_id =
        fetch != nullptr ? fetch->referrer->location().call_id : analysis.message.sip()->call_id;
    Call*& call = by_call_id_[digest(call_id)];
    if (call == nullptr) {
        call = &calls_.emplace_back();
        call->first_frame = analysis.message.packet.frame;
        call->call_id = call_id;
        if (fetch == nullptr) {
            call->method = analysis.message.sip()->method;
            call->caller_tag = analysis.message.sip()->from_tag;
        }
    }
    call->listed |= analysis.message.has_location() || analysis.message.emergency || fetch != nullptr;
    update_headline(*call, analysis);
    analysis.for_each_finding([&](const Finding& finding) {
        if (!call->worst || info(finding.rule).severity > info(*call->worst).severity)
            call->worst = finding.rule;
    });

    std::set<const Body*> seen;
    for (const Claim& claim : analysis.claims())
        if (claim.body == nullptr || seen.insert(claim.body).second)
            for (const pidf::Location& place : places_of(claim))
                if (!place.empty())
                    add_location(*call, analysis, claim, place);

    if (analysis.verdicts.moved.value_or(0) > 0) {
        const std::pair move(*position_before(*analysis.placement.record)->location().position,
                             analysis.best()->location.region->measures.centroid);
        if (call->moves.empty() || call->moves.back() != move)
            call->moves.push_back(move);
    }
}

void Calls::add_location(Call& call, const Analysis& analysis, const Claim& claim,
                         const pidf::Location& place) {
    const Bytes address = place.address != nullptr ? place.address->line : Bytes();
    const Digest key = digest(call.call_id, place.region != nullptr ? shape_digest(place.region->shape) : 0,
                              address, claim.source, name(claim.trust));
    const auto [entry, is_new] = location_indices_.try_emplace(key, call.locations.size());
    if (is_new) {
        Location& location = call.locations.emplace_back();
        location.time = analysis.message.packet.time;
        if (place.region != nullptr)
            location.region = *place.region;
        location.address = printable(address);
        location.source = printable(claim.source);
        location.trust = claim.trust;
        location.validity = claim.validity;
        location.fetched = analysis.answered_fetch() != nullptr;
    }

    Location& location = call.locations[entry->second];
    if (location.frames.empty() || location.frames.back() != analysis.message.packet.frame)
        location.frames.push_back(analysis.message.packet.frame);
    if (claim.validity == Validity::Degraded || location.validity == Validity::Unchecked)
        location.validity = claim.validity;
    // A later message may withdraw a permission.
    if (place.geopriv != nullptr && (is_new || (place.geopriv->complete && analysis.placement.copy_of == 0)))
        copy_details(*place.geopriv, location);
    const auto note = [&location](const Findings& findings) {
        for (const Finding& finding : findings)
            location.findings.insert(finding.rule);
    };
    note(analysis.message.findings);
    note(analysis.verdicts.findings);
    note(claim.findings);
    if (claim.value != nullptr)
        note(claim.value->sent.findings);
    if (claim.body != nullptr) {
        note(claim.body->findings);
        note(claim.body->document->findings);
    }
}

} // namespace sipgeo::report
