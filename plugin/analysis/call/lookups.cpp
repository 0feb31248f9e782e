// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/lookups.h"

#include "sip/call_identifiers.h"
#include "sip/route.h"
#include "sip/uri.h"

namespace sipgeo {
namespace {

using Fit = Whereabouts::Fit;

/// Bounds the cost of a query.
constexpr size_t kMostWaiting = 1024;

CallRouting& routing_of(Call& call) {
    if (!call.routing)
        call.routing = std::make_unique<CallRouting>();
    return *call.routing;
}

bool awaits_route(const Record& invite, Time now) {
    return !invite.settled && invite.next == nullptr && now - invite.time <= kTransactionLifetime;
}

bool of_one_call(const std::vector<const Record*>& invites) {
    return std::ranges::all_of(invites,
                               [&](const Record* invite) { return invite->call == invites[0]->call; });
}

/// Each has NENA's identifier, and not the same.
bool ids_differ(const Lookup& lookup, const Routed& routed) {
    return lookup.call_id != 0 && routed.call_id != 0 && lookup.call_id != routed.call_id;
}

/// The latest to be answered of those that name `uri`; or null. A recursive query is answered last.
const Exchange* naming(const std::vector<const Exchange*>& lookups, Bytes uri) {
    const Digest target = digest(sip::target_of(uri));
    const Exchange* found = nullptr;
    for (const Exchange* exchange : lookups)
        if (std::ranges::count(exchange->lookup->targets, target) > 0 &&
            (found == nullptr || exchange->answer_in > found->answer_in))
            found = exchange;
    return found;
}

bool has_unseen_location(const Record& record) {
    return !record.bodies_known || !record.headers_known ||
           std::ranges::any_of(record.location().values, [](const ValueDigest& value) {
               return value.resource != 0 && (value.fetch == nullptr || !value.fetch->gave_location);
           });
}

} // namespace

bool Lookups::is_at(const Record& invite, const Host& host) const {
    return host.address && hosts_.are_one_node(*invite.destination, host);
}

void Lookups::add_fetched(const Message& answer, Call& call) {
    routing_of(call).whereabouts.add(answer);
}

void Lookups::add_query(Exchange& exchange) {
    Lookup& lookup = *exchange.lookup;
    std::erase_if(waiting_, [&](const Record* invite) { return !awaits_route(*invite, exchange.began); });
    if (lookup.call_id != 0) {
        exchange.earlier_of_id = std::exchange(lookup_with_id_[lookup.call_id], &exchange);
        tie_by_identifier(exchange);
    }
    if (exchange.cause == nullptr && lookup.finds_service)
        tie_by_circumstance(exchange);
    if (exchange.cause != nullptr)
        exchange.earlier_of_call = std::exchange(routing_of(*exchange.cause->call).lookups, &exchange);
}

void Lookups::tie_by_identifier(Exchange& exchange) const {
    const Record* latest = invite_with_id_.find(exchange.lookup->call_id);
    if (latest == nullptr || exchange.began - latest->time > kReferenceLifetime)
        return;
    const Record* received =
        find_along(latest, &Record::earlier, [&](const Record& hop) { return is_at(hop, *exchange.client); });
    exchange.cause = received != nullptr ? received : latest;
    exchange.lookup->tie = Tie::Identifier;
}

void Lookups::tie_by_circumstance(Exchange& exchange) {
    Lookup& lookup = *exchange.lookup;
    std::vector<const Record*> here;
    std::vector<const Record*> placed_here;
    std::vector<const Record*> placed;
    for (const Record* invite : waiting_) {
        if (ids_differ(lookup, *invite->location().routed))
            continue;
        const bool is_here = is_at(*invite, *exchange.client);
        if (is_here)
            here.push_back(invite);
        if (invite->call->routing->whereabouts.has(lookup.place))
            (is_here ? placed_here : placed).push_back(invite);
    }
    // A query may leave from another address than the node's SIP, but not from that of another node.
    if (!here.empty() || hosts_.forwards(*exchange.client))
        placed = std::move(placed_here);
    if (here.empty())
        asked_ahead_[digest(exchange.client->number)] = &exchange;

    const std::vector<const Record*>& candidates = placed.empty() ? here : placed;
    if (!candidates.empty() && of_one_call(candidates) &&
        !(crowded_until_ && exchange.began <= *crowded_until_)) {
        exchange.cause = candidates.back();
        lookup.tie = placed.empty() ? Tie::Timing : Tie::Place;
        return;
    }
    for (const Record* invite : candidates)
        invite->call->routing->has_untied_query = true;
}

std::vector<const Exchange*> Lookups::lookups_for(const Record& record, const Routed& routed) const {
    std::vector<const Exchange*> lookups;
    const auto collect = [&](const Exchange& exchange) {
        if (!ids_differ(*exchange.lookup, routed) && std::ranges::count(lookups, &exchange) == 0)
            lookups.push_back(&exchange);
        return false;
    };
    find_along(record.call->routing->lookups, &Exchange::earlier_of_call, collect);
    // The first ESRP makes the identifier, so its query has it before any INVITE does.
    if (routed.call_id != 0)
        find_along(lookup_with_id_.find(routed.call_id), &Exchange::earlier_of_id,
                   [&](const Exchange& exchange) {
                       return record.time - exchange.began > kLongestRinging || collect(exchange);
                   });
    const Exchange* ahead =
        record.earlier == nullptr && record.source->address && !hosts_.forwards(*record.source)
            ? asked_ahead_.find(digest(record.source->number))
            : nullptr;
    if (ahead != nullptr && ahead->cause == nullptr &&
        record.call->routing->whereabouts.has(ahead->lookup->place))
        collect(*ahead);
    return lookups;
}

/// Whether the sender of `record` is known to have made the query while it had the hop before.
bool Lookups::is_senders(const Exchange& exchange, const Record& record) const {
    const Lookup& lookup = *exchange.lookup;
    const Record* previous = record.previous;
    if (previous == nullptr || !lookup.finds_service || exchange.request_in < previous->frame)
        return false;
    if (lookup.call_id != 0 && lookup.call_id == record.location().routed->call_id)
        return true;
    return exchange.cause == previous && lookup.tie >= Tie::Place;
}

void Lookups::compare_places(const std::vector<const Exchange*>& lookups, const Record& record,
                             Routed& routed) const {
    if (routed.call_id == 0 || record.previous == nullptr || has_unseen_location(record) ||
        has_unseen_location(*record.previous))
        return;
    for (const Exchange* exchange : lookups) {
        if (exchange->lookup->call_id != routed.call_id || !is_senders(*exchange, record))
            continue;
        const Fit fit = record.call->routing->whereabouts.fit(exchange->lookup->place);
        if (fit == Fit::Swapped || fit == Fit::Other) {
            routed.misplaced = exchange;
            routed.axes_swapped = fit == Fit::Swapped;
        }
    }
}

void Lookups::add_invite(const Message& invite, Record& record) {
    const sip::Message& sip = *invite.sip();
    CallRouting& routing = routing_of(*record.call);
    routing.whereabouts.add(invite);
    Routed& routed = *(record.made_details().routed = std::make_unique<Routed>());
    const std::vector<sip::Route> routes = sip::read_routes(sip);
    routed.call_id = sip::emergency_call_digest(sip::emergency_call_id(sip.headers));
    routed.to_service = istarts_with(sip.request_uri, "urn:");
    routed.may_route_strictly = !record.headers_known || !std::ranges::all_of(routes, &sip::Route::loose);

    const std::vector<const Exchange*> lookups = lookups_for(record, routed);
    routed.mapped_by = routes.empty() || lookups.empty() ? nullptr : naming(lookups, routes.front().uri);
    if (routed.mapped_by == nullptr && !lookups.empty()) {
        routed.mapped_by = naming(lookups, sip.request_uri);
        routed.mapped_by_request_uri = true;
    }
    // Only the first try is held to the answer: a later one follows a refusal.
    if (!lookups.empty() && record.sibling == nullptr) {
        compare_places(lookups, record, routed);
        const bool may_be_mapped =
            routed.mapped_by != nullptr || routing.has_untied_query || !record.headers_known ||
            std::ranges::any_of(routes,
                                [&](const sip::Route& route) { return naming(lookups, route.uri); }) ||
            std::ranges::any_of(lookups, [](const Exchange* exchange) { return !exchange->lookup->settled; });
        for (const Exchange* exchange : lookups)
            if (!may_be_mapped && routed.unheeded == nullptr && !exchange->lookup->targets.empty() &&
                is_senders(*exchange, record))
                routed.unheeded = exchange;
    }

    if (routed.call_id != 0)
        invite_with_id_[routed.call_id] = &record;
    if (waiting_.size() >= kMostWaiting) {
        if (awaits_route(*waiting_.front(), record.time))
            crowded_until_ = waiting_.front()->time + kTransactionLifetime;
        waiting_.pop_front();
    }
    waiting_.push_back(&record);
}

Frame Lookups::failure_behind(const Record& invite, unsigned status) const {
    // A challenge is not a refusal, and 487 answers the caller's own CANCEL.
    if (status < 400 || status == 401 || status == 407 || status == 487 || !invite.location().routed ||
        invite.next != nullptr || invite.call->routing->has_untied_query)
        return 0;
    Frame failed_in = 0;
    for (const ValueDigest& value : invite.location().values)
        if (value.fetch != nullptr && value.fetch->failed && is_at(invite, *value.fetch->fetcher))
            failed_in = value.fetch->answer_in;
    if (invite.location().position ||
        std::ranges::any_of(invite.location().values, [](const ValueDigest& value) {
            return value.is_readable() || (value.fetch != nullptr && value.fetch->gave_location);
        }))
        failed_in = 0;
    const Exchange* latest = find_along(invite.call->routing->lookups, &Exchange::earlier_of_call,
                                        [&](const Exchange& exchange) { return exchange.cause == &invite; });
    if (latest == nullptr)
        return failed_in;
    const Lookup& lookup = *latest->lookup;
    return lookup.failed && lookup.finds_service ? latest->answer_in : 0;
}

} // namespace sipgeo
