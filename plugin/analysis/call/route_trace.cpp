// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/route_trace.h"

#include "sip/route.h"
#include "sip/uri.h"

namespace sipgeo {
namespace {

using Fit = Whereabouts::Fit;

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

void read_routing_headers(const sip::Message& invite, const std::vector<sip::Route>& routes,
                          const Record& record, Routed& routed) {
    routed.to_service = istarts_with(invite.request_uri, "urn:");
    routed.may_route_strictly = !record.headers_known || !std::ranges::all_of(routes, &sip::Route::loose);
    routed.route = routes.empty() ? 0 : short_digest(routes.front().uri);
    if (const std::optional<sip::Retargeting> reason = sip::last_retargeting(invite))
        routed.reason = short_digest(reason->entry);
    const Routed* before = record.earlier != nullptr ? record.earlier->location().routed : nullptr;
    routed.reason_is_old = before != nullptr && routed.reason != 0 && routed.reason == before->reason &&
                           (before->reason_is_old || routed.route != before->route);
}

bool has_unseen_location(const Record& record) {
    return !record.bodies_known || !record.headers_known ||
           std::ranges::any_of(record.location().values, [](const ValueDigest& value) {
               return value.resource != 0 && (value.fetch == nullptr || !value.fetch->gave_location);
           });
}

/// Where the capture missed a request and has its retransmission, a query that seems to lie before it can be
/// the next node's. Only the client's address then tells the two apart.
bool may_be_next_nodes(const Exchange& exchange, const Record& record, const Hosts& hosts) {
    // T1 of RFC 3261 §17.1.1.1.
    constexpr std::chrono::milliseconds kFirstRetransmission(500);
    const Host& client = *exchange.client;
    const bool at_sender =
        &client == record.source || hosts.are_one_node(*record.previous->destination, client);
    if (at_sender != (&client == record.destination))
        return !at_sender;
    return hosts.misses_packets(record.time) && record.time - record.previous->time >= kFirstRetransmission;
}

/// Whether the sender of `record` is known to have made the query while it had the hop before.
bool is_senders(const Exchange& exchange, const Record& record, const Hosts& hosts, const Routed& routed) {
    const Lookup& lookup = *exchange.lookup;
    const Record* previous = record.previous;
    if (previous == nullptr || !lookup.finds_service || exchange.request_in < previous->frame ||
        may_be_next_nodes(exchange, record, hosts))
        return false;
    if (lookup.call_id != 0 && lookup.call_id == routed.call_id)
        return true;
    return exchange.cause == previous && lookup.tie >= Tie::Place;
}

void compare_places(const std::vector<const Exchange*>& lookups, const Record& record, const Hosts& hosts,
                    Routed& routed) {
    if (routed.call_id == 0 || record.previous == nullptr || has_unseen_location(record) ||
        has_unseen_location(*record.previous))
        return;
    for (const Exchange* exchange : lookups) {
        if (exchange->lookup->call_id != routed.call_id || !is_senders(*exchange, record, hosts, routed))
            continue;
        const Fit fit = record.call->routing->whereabouts.fit(exchange->lookup->place);
        // A query about the right place, and with an answer, makes up for one about a wrong place before it.
        if (fit <= Fit::Near && !exchange->lookup->targets.empty())
            return;
        if (fit == Fit::Swapped || fit == Fit::Other) {
            routed.misplaced = exchange;
            routed.axes_swapped = fit == Fit::Swapped;
        }
    }
}

void find_unheeded(const std::vector<const Exchange*>& lookups, const std::vector<sip::Route>& routes,
                   const Record& record, const Hosts& hosts, Routed& routed) {
    const auto is_named = [&](const sip::Route& route) { return naming(lookups, route.uri) != nullptr; };
    const Digest receiver = digest(record.destination->text());
    const auto may_lead_there = [&](const Exchange* exchange) {
        return !exchange->lookup->settled ||
               (routes.empty() && std::ranges::count(exchange->lookup->hosts, receiver) > 0);
    };
    if (routed.mapped_by != nullptr || record.call->routing->has_untied_query || !record.headers_known ||
        std::ranges::any_of(routes, is_named) || std::ranges::any_of(lookups, may_lead_there))
        return;
    const auto own = std::ranges::find_if(lookups, [&](const Exchange* exchange) {
        return !exchange->lookup->targets.empty() && is_senders(*exchange, record, hosts, routed);
    });
    routed.unheeded = own != lookups.end() ? *own : nullptr;
}

} // namespace

void trace_route(const sip::Message& invite, const std::vector<const Exchange*>& lookups,
                 const Record& record, const Hosts& hosts, Routed& routed) {
    const std::vector<sip::Route> routes = sip::read_routes(invite);
    read_routing_headers(invite, routes, record, routed);
    if (lookups.empty())
        return;
    routed.mapped_by = routes.empty() ? nullptr : naming(lookups, routes.front().uri);
    if (routed.mapped_by == nullptr) {
        routed.mapped_by = naming(lookups, invite.request_uri);
        routed.mapped_by_request_uri = routed.mapped_by != nullptr;
    }
    // Only the first try is held to the answer: a later one follows a refusal.
    if (record.sibling == nullptr) {
        compare_places(lookups, record, hosts, routed);
        find_unheeded(lookups, routes, record, hosts, routed);
    }
}

} // namespace sipgeo
