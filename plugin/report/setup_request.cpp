// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/setup_request.h"

#include "analysis/summary.h"
#include "base/text.h"
#include "report/headline.h"
#include "sip/route.h"

namespace sipgeo::report {
namespace {

constexpr size_t kLongestCarriedText = 1000;

/// A service URN names no node, so the packet's own destination has to.
std::string bound_for(const Message& request) {
    if (const std::optional<sip::Route> route = sip::top_route(*request.sip()))
        return shorten(route->uri, kLongestCarriedText);
    if (!istarts_with(request.sip()->request_uri, "urn:"))
        return shorten(request.sip()->request_uri, kLongestCarriedText);
    const std::optional<Address>& address = request.packet.destination.address;
    return address ? address->text() : "";
}

} // namespace

Carried::Carried(const Analysis& analysis) {
    if (analysis.claims().empty())
        return;
    trust = leading_claim(analysis).trust;
    validity = leading_claim(analysis).validity;
    const Claim* best = analysis.best();
    if (best == nullptr)
        return;
    if (const location::Region* region = best->location.region) {
        position = region->measures.centroid;
        uncertainty = region->measures.uncertainty;
    }
    if (best->location.address != nullptr)
        address = shorten(best->location.address->line, kLongestCarriedText);
    const bool displaced =
        best->value != nullptr && analysis.placement.record->location().values[best->value->index].displaced;
    sound = !displaced && (best->location.geopriv == nullptr || !best->location.geopriv->is_default());
}

const SetupRequest::End& SetupRequest::end() const {
    static const End none;
    if (ends_.empty())
        return none;
    const auto answered = std::ranges::find(ends_, call_->answered_hop, &End::frame);
    return answered != ends_.end() ? *answered : ends_.back();
}

const Carried& SetupRequest::delivered() const {
    const Carried& carried = end().carried;
    const Carried& fetched = end().fetched;

    if (!fetched.has_place() || !carried.has_place())
        return fetched.has_place() ? fetched : carried;
    if (fetched.sound != carried.sound)
        return fetched.sound ? fetched : carried;
    // As in the call table, a recipient prefers the more trusted.
    return precedence(*fetched.trust) < precedence(*carried.trust) ? fetched : carried;
}

SetupRequest::Role SetupRequest::add(const Analysis& analysis) {
    const Message& message = analysis.message;
    const Fetch* fetch = analysis.answered_fetch();
    if (analysis.placement.copy_of != 0 || (fetch == nullptr && !message.is_sip_request()) ||
        !locates_caller(analysis))
        return {};
    if (fetch != nullptr)
        return add_fetch(analysis, *fetch);
    const bool is_mere_signal =
        !message.has_location() && (message.is_sip_request("ACK") || message.is_sip_request("CANCEL"));
    return is_mere_signal ? Role() : add_request(analysis);
}

SetupRequest::Hop SetupRequest::hop_of(const Analysis& analysis) {
    const Record& record = *analysis.placement.record;
    return {record.leg, record.cseq, analysis.message.sip()->vias.size(), record.frame};
}

SetupRequest::Role SetupRequest::add_request(const Analysis& analysis) {
    const Record& record = *analysis.placement.record;
    const Record& origin = record.first_hop();
    const Hop hop = hop_of(analysis);
    const bool on_first_leg = origin.leg == first_.leg;
    const bool is_same_request = on_first_leg && origin.cseq == first_.cseq;
    const bool is_retry = on_first_leg && !origin.in_dialog && origin.cseq > first_.cseq;
    // A call that began with no location may bring one later.
    const bool is_first_location =
        !is_same_request && origin.in_dialog && !located_ && analysis.message.has_location();
    if (first_.leg == nullptr || is_retry || is_first_location) {
        begin_request(analysis);
        return {.first_hop = true, .last_hop = true};
    }

    // A B2BUA's own retry is a further hop, even where nothing links it to the caller's request.
    const bool is_further_leg =
        !on_first_leg && !origin.in_dialog && !in_dialog_ && origin.leg->method == method_;
    if (!is_same_request && !is_further_leg)
        return {};
    if (senders_.size() < kMostSteps)
        senders_.push_back(record.source);

    // A capture that was merged from several can have the hops out of order, and Via cannot.
    const auto precedes = [&](const Hop& other) {
        return hop.leg == other.leg && hop.cseq == other.cseq && hop.vias < other.vias;
    };
    if (precedes(first_)) {
        first_ = hop;
        sent_ = Carried(analysis);
        return {.first_hop = true};
    }
    if (precedes(last_))
        return {};
    take_last_hop(analysis);
    return {.last_hop = &end() == &ends_.back()};
}

void SetupRequest::begin_request(const Analysis& analysis) {
    const Record& record = *analysis.placement.record;
    const Record& origin = record.first_hop();
    first_ = hop_of(analysis);
    // An earlier hop that was not given to the report had nothing to do with location.
    const bool is_origin = &origin == &record;
    sent_ = is_origin ? Carried(analysis) : Carried();
    if (!is_origin)
        first_ = {origin.leg, origin.cseq, 0, origin.frame};

    call_ = record.call->summary;
    ends_.clear();
    method_ = origin.leg->method;
    in_dialog_ = origin.in_dialog;
    senders_ = {origin.source, record.source};
    take_last_hop(analysis);
}

void SetupRequest::take_last_hop(const Analysis& analysis) {
    last_ = hop_of(analysis);
    if (ends_.size() == kMostSteps)
        ends_.erase(ends_.begin());
    ends_.push_back({last_.frame, Carried(analysis), {}, bound_for(analysis.message)});
    located_ |= analysis.message.has_location();
}

SetupRequest::Role SetupRequest::add_fetch(const Analysis& analysis, const Fetch& fetch) {
    // What a node on the way fetched was delivered only if it sent that on.
    const bool on_the_way =
        fetch.fetcher != fetch.referrer->destination && std::ranges::count(senders_, fetch.fetcher) > 0;
    const auto hop = std::ranges::find(ends_, fetch.referrer->frame, &End::frame);
    if (hop == ends_.end() || on_the_way)
        return {};
    // Of several answers the latest stands, unless it is less trusted.
    const Claim* best = analysis.best();
    Carried& fetched = hop->fetched;
    if (best != nullptr && (!fetched.trust || precedence(best->trust) <= precedence(*fetched.trust)))
        fetched = Carried(analysis);
    return {.last_fetch = &*hop == &end()};
}

} // namespace sipgeo::report
