// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/calls.h"

#include "analysis/call/record.h"
#include "analysis/summary.h"
#include "base/text.h"
#include "catalogue/severities.h"

namespace sipgeo::report {
namespace {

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

} // namespace

void Calls::add(const Analysis& analysis) {
    if (analysis.call() == nullptr)
        return add_document(analysis);
    const std::shared_ptr<CallSummary>& summary = analysis.call()->summary;
    if (!analysis.has_news()) {
        if (const auto known = by_summary_.find(summary.get()); known != by_summary_.end()) {
            known->second->steps.add(analysis);
            known->second->delivery.add(analysis, {});
        }
        return;
    }
    CallRow*& call = by_summary_[summary.get()];
    if (call == nullptr) {
        call = &calls_.emplace_back();
        call->summary = summary;
        call->first_frame = analysis.message.packet.frame;
    }
    call->listed |=
        analysis.message.has_location() || analysis.call()->emergency || analysis.answered_fetch() != nullptr;
    update_headline(call->headline, analysis);
    add_contents(*call, analysis);

    if (analysis.moved().value_or(0) > 0 && locates_caller(analysis)) {
        const std::pair move(*analysis.verdicts.moved_from,
                             analysis.verdicts.claims.best_region()->measures.centroid);
        if (call->moves.empty() || call->moves.back() != move)
            call->moves.push_back(move);
    }
}

void Calls::add_document(const Analysis& analysis) {
    const Message& message = analysis.message;
    // In a capture, a location that no call refers to may be anybody's.
    if (!message.packet.pasted || message.sip() != nullptr || !analysis.has_news())
        return;
    CallRow& document = documents_.emplace_back();
    document.first_frame = message.packet.frame;
    document.listed = true;
    if (!analysis.claims().empty()) {
        Headline& headline = document.headline.emplace();
        headline.location = describe_leading_claim(analysis);
        headline.trust = leading_claim(analysis).trust;
    }
    add_contents(document, analysis);
}

void Calls::add_contents(CallRow& call, const Analysis& analysis) {
    call.steps.add(analysis);
    if (const auto* answer = analysis.message.bodies.other<lost::Message>())
        for (const size_t index : boundaries_.add(*answer))
            call.boundaries.insert(index);

    // What the refusal of a fetch holds is no location of the call.
    if (analysis.answered_fetch() != nullptr && analysis.message.status() >= 300)
        return;
    std::set<const Body*> seen;
    std::vector<Digest> places;
    for (const Claim& claim : analysis.claims()) {
        if (claim.body != nullptr && !seen.insert(claim.body).second)
            continue;
        for (const pidf::Location& place : places_of(claim)) {
            if (place.empty())
                continue;
            add_location(call, analysis, claim, place);
            places.push_back(story::place_key(place));
        }
    }
    call.delivery.add(analysis, places);
}

void Calls::add_location(CallRow& call, const Analysis& analysis, const Claim& claim,
                         const pidf::Location& place) {
    const Bytes address = place.address != nullptr ? place.address->line : Bytes();
    const bool callers = call.summary && locates_caller(analysis);
    const Digest key = digest(reinterpret_cast<uintptr_t>(&call), callers,
                              place.region != nullptr ? shape_digest(place.region->shape) : 0, address,
                              claim.source, name(claim.trust));
    const auto [entry, is_new] = location_indices_.try_emplace(key, call.locations.size());
    if (is_new) {
        Location& location = call.locations.emplace_back();
        location.time = analysis.message.packet.time;
        location.time_known = analysis.message.packet.time_known;
        location.place = story::place_key(place);
        if (place.region != nullptr)
            location.region = *place.region;
        location.address = printable(address);
        location.source = printable(claim.source);
        location.trust = claim.trust;
        location.callers = callers;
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
            if (!is_silenced(finding.rule))
                location.findings.insert(finding.rule);
    };
    note(analysis.message.findings);
    note(analysis.verdicts.findings);
    note(claim.findings);
    if (claim.value != nullptr)
        note(claim.value->sent.findings);
    if (claim.body != nullptr) {
        note(claim.body->findings);
        note(analysis.verdicts.claims.findings_on(*claim.body));
        note(claim.body->document->findings);
    }
}

} // namespace sipgeo::report
