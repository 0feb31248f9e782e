// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/capture.h"

#include "analysis/message/reading.h"
#include "analysis/rules/fetch_rules.h"
#include "base/text.h"
#include "catalogue/severities.h"

namespace sipgeo {
namespace {

std::vector<FaultOrigin> trace_faults(const Analysis& analysis, const Record& record) {
    std::vector<FaultOrigin> faults;
    for (const Finding* finding : analysis.findings()) {
        if (!can_be_passed_on(finding->rule))
            continue;
        const auto known = std::ranges::find(faults, finding->rule, &FaultOrigin::rule);
        FaultOrigin& fault = known != faults.end()
                                 ? *known
                                 : faults.emplace_back(FaultOrigin{finding->rule, 0, 0, record.frame});
        fault.count = static_cast<uint8_t>(std::min(fault.count + 1, UINT8_MAX));
    }
    if (record.earlier == nullptr)
        return faults;
    for (const FaultOrigin& old : record.earlier->location().faults) {
        if (const auto fault = std::ranges::find(faults, old.rule, &FaultOrigin::rule);
            fault != faults.end()) {
            fault->passed_on = std::min(fault->count, old.count);
            fault->first_in = old.first_in;
        }
    }
    return faults;
}

Awaited awaited_in(const Exchange* exchange) {
    return exchange != nullptr ? exchange->awaited() : Awaited();
}

/// Whether a message that says nothing of location can have a finding all the same. Most of a capture cannot.
bool may_lack_something(const Record* record) {
    return record != nullptr && (record->emergency || record->fetch != nullptr || record->call->summary);
}

} // namespace

std::unique_ptr<Analysis> Capture::add_sip(const Payload& payload, const Packet& packet) {
    std::optional<Message> message = read_sip(payload, packet, settings_, next_call_ > 0);
    if (!message)
        return nullptr;
    const CallModel::Placed placed = calls_.add_sip(*message);
    if (!message->relevant && !may_lack_something(placed.placement.record))
        return nullptr;
    return conclude(std::move(*message), placed);
}

std::unique_ptr<Analysis> Capture::add_http(const http::Message& message, const Packet& packet,
                                            Digest channel) {
    const Purpose purpose = calls_.pair_http(message, packet, channel);
    if (purpose.fetch == nullptr && purpose.exchange == nullptr && !has_known_format(message))
        return nullptr;
    Message read = read_http(message, packet, purpose.fetch != nullptr, awaited_in(purpose.exchange));
    const CallModel::Placed placed = calls_.add_http(read, purpose, channel);
    return conclude(std::move(read), placed);
}

/// Judges a message, and keeps what later ones need of its verdicts.
std::unique_ptr<Analysis> Capture::conclude(Message&& message, CallModel::Placed placed) {
    auto analysis = std::make_unique<Analysis>(std::move(message), placed.placement, settings_);
    Record* record = placed.added;
    if (record == nullptr)
        return analysis;
    const Claims& claims = analysis->verdicts.claims;
    if (std::optional<FetchOutcome> outcome = fetch_outcome(analysis->message, record, claims))
        Fetches::finish(*record->fetch, record->frame, std::move(outcome->text), claims.best() != nullptr,
                        outcome->failed);
    if (!analysis->is_relevant() || record->call == nullptr)
        return analysis;
    update_summary(*analysis, *record->call);
    if (analysis->has_news()) {
        record->made_details(arena_).faults = arena_.keep<FaultOrigin>(trace_faults(*analysis, *record));
        remember_location(*analysis, *record->details);
        calls_.publish(*record);
    }
    return analysis;
}

void Capture::remember_location(const Analysis& analysis, LocationDigest& location) {
    const Claims& claims = analysis.verdicts.claims;
    for (const Value& value : analysis.message.values) {
        ValueDigest& summary = location.values[value.index];
        summary.trust = claims.of(value).trust;
        if (summary.resource != 0)
            summary.source = g_string_chunk_insert_const(sources_.get(), printable(value.source).c_str());
    }
    if (claims.best_region() != nullptr) {
        const geo::Position& best = claims.best_region()->measures.centroid;
        const BodyDigest* body =
            claims.best()->body != nullptr ? &location.of(*claims.best()->body) : nullptr;
        location.position =
            body != nullptr && body->position == best ? &*body->position : &arena_.make<geo::Position>(best);
        location.entity = body != nullptr ? body->entity : 0;
    }
}

void Capture::update_summary(const Analysis& analysis, Call& call) {
    if (!call.summary)
        call.summary = {
            summaries_,
            &summaries_->make<CallSummary>(CallSummary{
                summaries_->keep(call.call_id), next_call_++, call.first_leg->attempt.status, {}})};
    std::optional<Rule>& worst = call.summary->worst;
    const bool dropped = analysis.verdicts.findings.has(Rule::LocationDropped) &&
                         reported_severity(Rule::LocationDropped) >= reported_severity(Rule::EmNoLocation);
    for (const Finding* finding : analysis.findings()) {
        // Where a hop dropped the location, that is the cause, and its absence only the effect.
        const Rule rule =
            dropped && (finding->rule == Rule::EmNoLocation || finding->rule == Rule::EmCellOnly)
                ? Rule::LocationDropped
                : finding->rule;
        if (reported_severity(rule) > (worst ? reported_severity(*worst) : Severity::Chat))
            worst = rule;
    }
}

std::unique_ptr<Analysis> Capture::revisit_sip(const Payload& payload, const Packet& packet,
                                               Placement placement) const {
    std::optional<Message> message = read_sip(payload, packet, settings_, false);
    return message ? std::make_unique<Analysis>(std::move(*message), placement, settings_) : nullptr;
}

std::unique_ptr<Analysis> Capture::revisit_http(const http::Message& message, const Packet& packet,
                                                Placement placement) const {
    const bool in_fetch = placement.record != nullptr && placement.record->fetch != nullptr;
    const Exchange* exchange = placement.record != nullptr ? placement.record->location().exchange : nullptr;
    return std::make_unique<Analysis>(read_http(message, packet, in_fetch, awaited_in(exchange)), placement,
                                      settings_);
}

} // namespace sipgeo
