// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/story/delivery.h"

#include "analysis/summary.h"
#include "base/text.h"
#include "report/headline.h"
#include "report/story/steps.h"

namespace sipgeo::report::story {
namespace {

constexpr auto kOutcomeNames = std::to_array<Bytes>({"unknown", "none", "one-hop", "intact", "supplemented",
                                                     "added", "changed", "reference", "lost", "mixed"});
static_assert(kOutcomeNames.size() == static_cast<size_t>(Outcome::Mixed) + 1);

/// A subscription can bring any number of places, and each is looked for in a list.
constexpr size_t kMostPlacesOfHop = 1024;

bool holds(const std::vector<Digest>& list, Digest wanted) {
    return std::ranges::find(list, wanted) != list.end();
}

Bytes why_none(const Analysis& analysis) {
    if (analysis.message.headers_cut())
        return "cut short";
    return analysis.verdicts.findings.has(Rule::EmCellOnly) ? "only a cell" : "none";
}

Choice choice_of(const Analysis& analysis) {
    if (analysis.claims().empty())
        return {std::string(why_none(analysis))};
    Choice choice{describe_leading_claim(analysis)};
    choice.trust = leading_claim(analysis).trust;
    if (const Claim* best = analysis.best()) {
        choice.place = place_key(best->location);
        if (best->location.region != nullptr)
            choice.position = best->location.region->measures.centroid;
        if (best->location.address != nullptr)
            choice.address = printable(best->location.address->line);
    }
    return choice;
}

bool is_reference(const Claim& claim) {
    return claim.value != nullptr && !claim.value->by_value && claim.validity == Validity::Unchecked;
}

Hop hop_of(const Analysis& analysis, const std::vector<Digest>& places) {
    const Message& message = analysis.message;
    const Record& record = *analysis.placement.record;
    Hop hop{message.packet.frame, node_name(message.packet.source), node_name(message.packet.destination),
            choice_of(analysis), places};
    hop.has_next = record.next != nullptr;
    hop.obscured = message.headers_cut() || message.bodies.incomplete || message.bodies.encrypted;
    for (const Claim& claim : analysis.claims()) {
        if (!is_reference(claim)) {
            hop.obscured |= claim.validity == Validity::Unchecked;
            continue;
        }
        hop.references.push_back(record.location().values[claim.value->index].uri);
        if (&claim == &leading_claim(analysis))
            hop.chosen_reference = hop.references.back();
    }
    return hop;
}

/// A first hop that the report was not given: it says nothing of location, or a filter left it out.
Hop unseen_hop(const Record& record) {
    const bool is_bare = record.headers_known && record.bodies_known && !record.location().has_location() &&
                         record.location().position == nullptr;
    Hop hop{record.frame};
    hop.choice.text = is_bare ? "none" : "not among the frames of this report";
    hop.obscured = !is_bare;
    return hop;
}

bool carries_something(const Hop& hop) {
    return hop.choice.place != 0 || !hop.references.empty();
}

/// What it had went on, in a frame that the report was not given.
bool ends_early(const Hop& hop) {
    return hop.has_next && carries_something(hop);
}

Outcome outcome_of(const Hop& first, const Hop& last) {
    if (ends_early(last))
        return Outcome::Unknown;
    if (!carries_something(last)) {
        if (last.obscured || first.obscured)
            return Outcome::Unknown;
        return carries_something(first) ? Outcome::Lost : Outcome::None;
    }
    if (&first == &last)
        return Outcome::OneHop;
    if (!carries_something(first))
        return first.obscured ? Outcome::Unknown : Outcome::Added;
    if (last.choice.place == 0)
        return last.obscured ? Outcome::Unknown : Outcome::Reference;
    if (first.choice.place == last.choice.place ||
        (first.chosen_reference != 0 && first.chosen_reference == last.chosen_reference))
        return Outcome::Intact;
    if (holds(last.places, first.choice.place) || holds(last.references, first.chosen_reference))
        return Outcome::Supplemented;
    // What a reference gave may have moved on between two fetches.
    return first.chosen_reference != 0 || last.obscured ? Outcome::Unknown : Outcome::Changed;
}

/// `fetched` has the reference that gave each fetched place.
std::optional<bool> was_sent(Digest place, const Hop& first, const std::map<Digest, Digest>& fetched) {
    const auto source = fetched.find(place);
    if (holds(first.places, place) || (source != fetched.end() && holds(first.references, source->second)))
        return true;
    // A hop may have put what a reference gave in the place of that reference.
    const bool may_be_referred_to = !first.references.empty() && source == fetched.end();
    return first.obscured || may_be_referred_to ? std::nullopt : std::optional(false);
}

/// One yes decides, and a no has to be certain everywhere.
std::optional<bool> either(std::optional<bool> a, std::optional<bool> b) {
    if (a.value_or(false) || b.value_or(false))
        return true;
    return a && b ? a : std::nullopt;
}

} // namespace

Bytes name(Outcome outcome) {
    return kOutcomeNames.at(static_cast<size_t>(outcome));
}

Digest place_key(const pidf::Location& location) {
    return digest(location.region != nullptr ? shape_digest(location.region->shape) : 0,
                  address_digest(location.address));
}

void Delivery::add(const Analysis& analysis, const std::vector<Digest>& places) {
    if (analysis.call() == nullptr)
        return;
    if (const Fetch* fetch = analysis.answered_fetch())
        add_fetched(analysis, *fetch, places);
    else if (analysis.message.is_sip_request() && locates_caller(analysis))
        add_hop(analysis, places);
}

void Delivery::add_hop(const Analysis& analysis, const std::vector<Digest>& places) {
    const Record& record = *analysis.placement.record;
    if (indices_.contains(&record))
        return;
    const Record& first = record.first_hop();
    const auto [root, is_new] = indices_.try_emplace(&first, Index{requests_.size(), 0});
    if (is_new)
        requests_.push_back({{},
                             {},
                             !first.in_dialog || first.leg == first.call->first_leg,
                             first.is_invite && !first.in_dialog});
    Request& request = requests_[root->second.request];
    call_ = record.call->summary;
    if (is_new) {
        const Digest identity = digest(reinterpret_cast<uintptr_t>(first.leg), first.cseq);
        if (const auto [other, is_only] = by_identity_.try_emplace(identity, root->second.request); !is_only)
            request.is_partial = requests_[other->second].is_partial = true;
    }
    if (is_new && &first != &record)
        request.hops.push_back(unseen_hop(first));
    find_along(record.earlier, &Record::earlier, [&](const Record& earlier) {
        if (const auto known = indices_.find(&earlier); known != indices_.end())
            requests_[known->second.request].hops[known->second.hop].passed_on = true;
        return false;
    });
    indices_[&record] = {root->second.request, request.hops.size()};
    request.hops.push_back(hop_of(analysis, places));
}

void Delivery::add_fetched(const Analysis& analysis, const Fetch& fetch, const std::vector<Digest>& places) {
    const auto known = indices_.find(fetch.referrer);
    if (known == indices_.end() || analysis.best() == nullptr)
        return;
    Request& request = requests_[known->second.request];
    for (const Digest place : places)
        request.fetched[place] = fetch.value().uri;
    // What the sender of a hop fetched, its receiver has not got.
    if (fetch.fetcher == fetch.referrer->source && fetch.fetcher != fetch.referrer->destination)
        return;
    Hop& hop = request.hops[known->second.hop];
    for (const Digest place : places) {
        if (holds(hop.places, place))
            continue;
        if (hop.places.size() < kMostPlacesOfHop)
            hop.places.push_back(place);
        else
            hop.obscured = true;
    }

    // As for the call's headline: the more trusted, and of two answers the later.
    Choice offer = choice_of(analysis);
    const int lead = precedence(hop.choice.trust) - precedence(offer.trust);
    if (hop.choice.place != 0 && (lead < 0 || (lead == 0 && hop.choice.fetched_in == 0)))
        return;
    offer.fetched_in = analysis.message.packet.frame;
    hop.choice = std::move(offer);
    hop.chosen_reference = fetch.value().uri;
}

Comparison Delivery::compare() const {
    const auto rank = [](const Request& request) {
        return std::pair(std::ranges::any_of(request.hops, carries_something), request.from_caller);
    };
    const Request* latest = nullptr;
    const Request* last_try = nullptr;
    for (const Request& request : requests_) {
        if (latest == nullptr || request.is_try || rank(request) >= rank(*latest))
            latest = &request;
        last_try = request.is_try ? &request : last_try;
    }
    if (last_try != nullptr && last_try != latest)
        if (Comparison setup = compare(*last_try); setup.outcome == Outcome::Lost)
            return setup;
    return latest != nullptr ? compare(*latest) : Comparison();
}

Comparison Delivery::compare(const Request& request) const {
    if (request.is_partial)
        return {};
    const bool had_one_on_the_way = std::ranges::any_of(
        request.hops, [](const Hop& hop) { return hop.passed_on && carries_something(hop); });
    const auto answered = std::ranges::find(request.hops, call_->answered_hop, &Hop::frame);
    const bool one_answered = answered != request.hops.end() && !answered->passed_on;
    Comparison result{Outcome::Unknown, &request.hops.front()};
    for (const Hop& hop : request.hops) {
        if (hop.passed_on || (one_answered && &hop != &*answered))
            continue;
        Outcome outcome = outcome_of(*result.sent, hop);
        if (outcome == Outcome::None && had_one_on_the_way)
            outcome = Outcome::Lost;
        result.outcome = result.delivered.empty() || outcome == result.outcome ? outcome : Outcome::Mixed;
        result.delivered.push_back(&hop);
    }
    std::erase_if(result.delivered, [](const Hop* hop) { return ends_early(*hop); });
    return result;
}

std::unordered_map<Digest, Passage> Delivery::passages() const {
    std::unordered_map<Digest, Passage> all;
    for (const Request& request : requests_) {
        if (request.is_partial)
            continue;
        std::unordered_map<Digest, bool> arrived;
        bool may_arrive_unseen = false;
        for (const Hop& hop : request.hops) {
            const bool is_last = !hop.passed_on && !ends_early(hop);
            for (const Digest place : hop.places)
                arrived[place] |= is_last;
            may_arrive_unseen |=
                !hop.passed_on && (hop.obscured || !hop.references.empty() || ends_early(hop));
        }
        for (const auto& [place, has_arrived] : arrived) {
            Passage passage{was_sent(place, request.hops.front(), request.fetched), {}};
            if (has_arrived || !may_arrive_unseen)
                passage.delivered = has_arrived;
            if (const auto [known, is_new] = all.try_emplace(place, passage); !is_new)
                known->second = {either(known->second.sent, passage.sent),
                                 either(known->second.delivered, passage.delivered)};
        }
    }
    return all;
}

} // namespace sipgeo::report::story
