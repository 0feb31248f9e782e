// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/lookups.h"

#include "analysis/call/route_trace.h"
#include "sip/call_identifiers.h"

namespace sipgeo {
namespace {

/// Bounds the cost of a query.
constexpr size_t kMostWaiting = 1024;

CallRouting& routing_of(Call& call) {
    if (!call.routing)
        call.routing = std::make_unique<CallRouting>();
    if (call.routing_forgotten)
        call.routing->whereabouts.note_missing();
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

Digest place_key(const Exchange& exchange) {
    return digest(exchange.client->number, exchange.lookup->place.description);
}

/// In a capture with gaps, a query about another place is more likely for an INVITE that was missed.
bool may_be_for_a_missed_call(Whereabouts::Fit fit, const Hosts& hosts, Time now) {
    return hosts.misses_packets(now) && (fit == Whereabouts::Fit::Other || fit == Whereabouts::Fit::Unknown);
}

/// The frame in which the receiver's fetch failed, if the INVITE gave it no other location; or zero.
Frame failed_fetch(const Record& invite, const Hosts& hosts) {
    Frame failed_in = 0;
    for (const ValueDigest& value : invite.location().values) {
        const Fetch* fetch = value.fetch;
        if (value.is_readable() || (fetch != nullptr && fetch->gave_location))
            return 0;
        if (fetch != nullptr && fetch->failed && hosts.are_one_node(*invite.destination, *fetch->fetcher))
            failed_in = fetch->answer_in;
    }
    return invite.location().position != nullptr ? 0 : failed_in;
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
    if (lookup.tie >= Tie::Place)
        asked_for_place_[place_key(exchange)] = &exchange;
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

/// A query may leave from another address than its node's SIP, but not from that of another node or a phone.
bool Lookups::may_ask_for(const Host& client, const Record& invite) const {
    return !hosts_.forwards(client) && unlinked_by_.find(digest(client.number)) == 0 &&
           (client.side != Side::Outside || invite.destination->side != Side::Inside);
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
        if (invite->call->routing->whereabouts.has(lookup.place) &&
            (is_here || may_ask_for(*exchange.client, *invite)))
            (is_here ? placed_here : placed).push_back(invite);
    }
    if (!here.empty())
        placed = std::move(placed_here);
    else
        asked_ahead_[digest(exchange.client->number)] = &exchange;

    const std::vector<const Record*>& candidates = placed.empty() ? here : placed;
    if (candidates.empty())
        return;
    const Record& invite = *candidates.back();
    // A node asks again for a call that it has sent on, when the first answering point refuses.
    const Exchange* before = placed.empty() ? asked_for_place_.find(place_key(exchange)) : nullptr;
    const bool may_be_anothers = before != nullptr && before->cause->call != invite.call &&
                                 exchange.began - before->began <= kLongestRinging;
    const bool is_crowded = crowded_until_ && exchange.began <= *crowded_until_;
    const Whereabouts::Fit fit =
        placed.empty() ? invite.call->routing->whereabouts.fit(lookup.place) : Whereabouts::Fit::Same;

    if (of_one_call(candidates) && !may_be_anothers &&
        !may_be_for_a_missed_call(fit, hosts_, exchange.began) && !is_crowded) {
        exchange.cause = &invite;
        lookup.tie = placed.empty() ? Tie::Timing : Tie::Place;
        lookup.is_doubtful = fit == Whereabouts::Fit::Other;
        return;
    }
    for (const Record* candidate : candidates)
        candidate->call->routing->has_untied_query = true;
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
    if (ahead != nullptr && ahead->cause == nullptr && record.time - ahead->began <= kReferenceLifetime &&
        record.call->routing->whereabouts.has(ahead->lookup->place))
        collect(*ahead);
    return lookups;
}

void Lookups::add_invite(const Message& invite, Record& record) {
    CallRouting& routing = routing_of(*record.call);
    routing.whereabouts.add(invite);
    routing.latest_invite = &record;
    Routed routed;
    routed.call_id = sip::emergency_call_digest(sip::emergency_call_id(invite.sip()->headers));
    trace_route(*invite.sip(), lookups_for(record, routed), record, hosts_, routed);
    if (routes_.empty() || routes_.back() != routed)
        routes_.push_back(routed);
    record.details->routed = &routes_.back();

    if (record.previous == nullptr)
        note_unlinked(*record.source, record.frame);
    if (routed.call_id != 0)
        invite_with_id_[routed.call_id] = &record;
    if (waiting_.size() >= kMostWaiting)
        drop_oldest(record.time);
    waiting_.push_back(&record);
}

void Lookups::drop_oldest(Time now) {
    const Record& oldest = *waiting_.front();
    waiting_.pop_front();
    if (awaits_route(oldest, now))
        crowded_until_ = oldest.time + kTransactionLifetime;
    // Most captures have no LoST, and the places of their calls would be an eighth of what is kept.
    Call& call = *oldest.call;
    if (call.routing->latest_invite == &oldest && call.routing->lookups == nullptr) {
        call.routing.reset();
        call.routing_forgotten = true;
    }
}

bool Lookups::may_have_sent_on(const Record& invite) const {
    const auto has_sent_since = [&](const Host& host) {
        return unlinked_by_.find(digest(host.number)) > invite.frame;
    };
    // A status is presumed where it was seen further along the leg.
    return invite.next != nullptr || invite.leg->attempt.status_presumed ||
           has_sent_since(*invite.destination) || has_sent_since(hosts_.sender_for(*invite.destination));
}

Frame Lookups::failure_behind(const Record& invite, unsigned status) const {
    // A challenge is not a refusal, and 487 answers the caller's own CANCEL.
    if (status < 400 || status == 401 || status == 407 || status == 487 ||
        invite.location().routed == nullptr || invite.call->routing_forgotten || may_have_sent_on(invite) ||
        invite.call->routing->has_untied_query)
        return 0;
    Frame failed_in = 0;
    const auto has_not_failed = [&](const Exchange& exchange) {
        const Lookup& lookup = *exchange.lookup;
        // An answering point asks for the police or the fire brigade, which is not to route this INVITE.
        if (exchange.cause != &invite || !lookup.finds_service || contains(lookup.service, ":responder"))
            return false;
        failed_in = std::max(failed_in, exchange.answer_in);
        // Where packets are missed, a query from another address can be a later node's.
        return !lookup.failed || lookup.is_doubtful ||
               (hosts_.misses_packets(exchange.began) && !is_at(invite, *exchange.client));
    };
    if (find_along(invite.call->routing->lookups, &Exchange::earlier_of_call, has_not_failed) != nullptr)
        return 0;
    return failed_in != 0 ? failed_in : failed_fetch(invite, hosts_);
}

} // namespace sipgeo
