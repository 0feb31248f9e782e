// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/candidates.h"

namespace sipgeo {
namespace {

/// Keeps those that pass `test`, unless none does.
template <class Test>
void prefer(Candidates& candidates, Test test) {
    if (std::ranges::any_of(candidates, [&](const Record* candidate) { return test(*candidate); }))
        std::erase_if(candidates, [&](const Record* candidate) { return !test(*candidate); });
}

template <class Same>
bool all_alike(const Candidates& candidates, Same same) {
    return std::ranges::all_of(candidates,
                               [&](const Record* other) { return same(*candidates.front(), *other); });
}

template <class Test>
bool has_branch(const Record& inbound, Test test) {
    return find_along(inbound.next, &Record::sibling, test) != nullptr;
}

/// Since when the receiver of a request has had to pass it on: from its arrival, or from the refusal of its
/// latest branch. Nothing if that is long ago, or if it rings somewhere.
std::optional<Time> due_since(const Record& inbound, Time now) {
    const Record* branch = inbound.next;
    if (branch != nullptr && (inbound.in_dialog || branch->leg->attempt.status < 300))
        return std::nullopt;
    const Time since = branch != nullptr ? branch->leg->attempt.time : inbound.time;
    return now - since <= kQuick ? std::optional(since) : std::nullopt;
}

bool rang_before(const Record& inbound, Time then) {
    return inbound.next != nullptr && !inbound.next->settled && inbound.next->time < then;
}

/// A request that was ringing on its next hop before another one came needs no further hop, and that one
/// does.
void drop_those_ringing(Candidates& candidates, Time now) {
    const auto is_fresh = [&](const Record* inbound) {
        return inbound->next == nullptr && now - inbound->time <= kQuick;
    };
    const auto fresh = std::ranges::find_if(candidates, is_fresh);
    if (fresh != candidates.end())
        std::erase_if(candidates,
                      [came = (*fresh)->time](const Record* inbound) { return rang_before(*inbound, came); });
}

} // namespace

bool is_made_for_one_call(Evidence evidence) {
    return evidence == Evidence::SessionId || evidence == Evidence::Icid ||
           evidence == Evidence::EmergencyCallId;
}

Digest body_clue(const BodyDigest& body) {
    return body.is_default ? 0 : body.meaning != 0 ? body.meaning : body.bytes;
}

bool Outbound::at_same_node(const Record& inbound) const {
    return hosts_.are_one_node(*inbound.destination, *record_.source);
}

bool Outbound::has_same_body(const Record& inbound) const {
    return std::ranges::any_of(record_.location().bodies, [&](const BodyDigest& body) {
        return body_clue(body) != 0 &&
               std::ranges::count(inbound.location().bodies, body_clue(body), body_clue) > 0;
    });
}

bool Outbound::is_outrivalled(const Record& inbound, const Candidates& others) const {
    const std::span bodies = inbound.location().bodies;
    const bool lacks_first_body =
        !bodies.empty() &&
        std::ranges::count(record_.location().bodies, body_clue(bodies.front()), body_clue) == 0;
    return std::ranges::any_of(others, [&](const Record* other) {
        const std::optional<Time> due =
            other->call != inbound.call ? due_since(*other, record_.time) : std::nullopt;
        return due && (lacks_first_body || rang_before(inbound, *due));
    });
}

bool Outbound::has_same_uri(const Record& inbound) const {
    return std::ranges::any_of(record_.location().values, [&](const ValueDigest& value) {
        return std::ranges::count(inbound.location().values, value.uri, &ValueDigest::uri) > 0;
    });
}

bool Outbound::has_same_location(const Record& inbound) const {
    return has_same_body(inbound) ||
           std::ranges::any_of(record_.location().values, [&](const ValueDigest& value) {
               return value.resource != 0 && std::ranges::count(inbound.location().values, value.resource,
                                                                &ValueDigest::resource) > 0;
           });
}

bool Outbound::has_same_parties(const Record& inbound) const {
    return record_.parties.same_caller(inbound.parties) &&
           ((record_.emergency && inbound.emergency) || record_.parties.same_called(inbound.parties));
}

/// A B2BUA writes a Via of its own.
bool Outbound::has_same_via(const Record& inbound, Evidence evidence) const {
    return inbound.sent_by == record_.sent_by &&
           (inbound.source == record_.source || evidence != Evidence::CallId);
}

/// Another port of the host that it came from can be the next node, but only of the same caller's call. A
/// test bench sends one body and one identifier again and again, so those count only if it comes at once, or
/// from the port that received them.
bool Outbound::returns_with_another_caller(const Record& inbound) const {
    if (record_.destination != inbound.source || record_.parties.same_caller(inbound.parties))
        return false;
    return !has_same_location(inbound) ||
           (record_.time - inbound.time > kQuick && record_.sender_port != inbound.destination_port);
}

/// Its Vias show that it was made from another request of the same sender.
bool Outbound::has_another_ones_via(const Record& inbound) const {
    const auto names_another_request = [&](const sip::Via& via) {
        return short_digest(via.sent_by) == inbound.sent_by && short_digest(via.branch) != inbound.branch;
    };
    const auto names_it = [&](const sip::Via& via) { return short_digest(via.branch) == inbound.branch; };
    return request_.vias.size() > 1 && std::ranges::none_of(request_.vias, names_it) &&
           std::any_of(request_.vias.begin() + 1, request_.vias.end(), names_another_request);
}

/// Every request of a dialog has the same clues, so one whose next hop or answer was missed would be taken
/// for the previous hop of the one after it.
bool Outbound::is_later_in_dialog(const Record& inbound) const {
    // A node that meets a 491 tries again within 4 s (RFC 3261 §14.1).
    const std::chrono::seconds patience =
        hosts_.misses_packets(record_.time) ? kQuick : std::chrono::seconds(5);
    return record_.time - inbound.time > patience && !has_same_location(inbound);
}

/// The caller's requests go from leg to leg away from the caller, and the callee's towards it. Where a
/// capture has them the other way round, it missed one and has its retransmission.
bool Outbound::runs_backwards(const Record& inbound) const {
    const Leg* leg = record_.leg;
    return leg != nullptr && leg->root == inbound.leg->root &&
           (record_.party == Party::Caller ? leg->depth < inbound.leg->depth
                                           : leg->depth > inbound.leg->depth);
}

bool Outbound::is_out_of_turn(const Record& inbound) const {
    if ((record_.in_dialog || record_.leg != nullptr) && has_another_ones_via(inbound))
        return true;
    return record_.in_dialog ? is_later_in_dialog(inbound) || runs_backwards(inbound)
                             : returns_with_another_caller(inbound);
}

bool Outbound::may_follow(const Record& inbound, Evidence evidence) const {
    if (has_same_via(inbound, evidence))
        return false;
    if (record_.leg != nullptr && (inbound.call != record_.call || inbound.party != record_.party))
        return false;
    // What is sent to the socket that received a request is another request to it, and not what became of the
    // first.
    if (same_receiver(inbound, record_) ||
        (!record_.in_dialog && record_.parties.calls_back(inbound.parties)))
        return false;
    if ((evidence == Evidence::Body || evidence == Evidence::Caller) && !record_.in_dialog &&
        is_another_call(inbound))
        return false;
    if (is_out_of_turn(inbound))
        return false;
    const bool goes_back =
        record_.destination == inbound.source &&
        (record_.destination_port == inbound.source_port || record_.destination_port == inbound.sender_port);
    if (record_.in_dialog || !record_.is_invite) {
        // Only an INVITE is forked. Any other request that goes back is the node's own.
        const bool reversed = record_.in_dialog && inbound.party == Party::Caller &&
                              short_digest(request_.to_tag) == inbound.leg->caller_tag;
        if (inbound.next != nullptr || goes_back || reversed)
            return false;
    } else if ((goes_back && evidence == Evidence::EmergencyCallId) ||
               // Once a call is answered, what the answering point dials is a call of its own.
               (inbound.call->answered && (inbound.next != nullptr || !at_same_node(inbound)))) {
        return false;
    }
    return at_same_node(inbound) || may_cross_addresses(inbound, evidence);
}

/// Without an identifier, what enters the way that a call has come is more likely a second call than a
/// spiral. And where everything runs on one host, only the ports say which node sent it.
bool Outbound::is_another_call(const Record& inbound) const {
    if (inbound.source == inbound.destination && record_.source == record_.destination &&
        record_.source == inbound.destination && record_.sender_port != inbound.destination_port)
        return true;
    return find_along(&inbound, &Record::earlier,
                      [&](const Record& hop) { return same_receiver(hop, record_); }) != nullptr;
}

/// A border controller sends from another address than it receives on. So does another caller with the same
/// clue, and a hop that was captured out of order; but those meet a node that the call has passed already.
bool Outbound::may_cross_addresses(const Record& inbound, Evidence evidence) const {
    if (!is_made_for_one_call(evidence))
        if (record_.time - inbound.time > kQuick ||
            !((record_.in_dialog && record_.leg != nullptr) || record_.parties.same_caller(inbound.parties) ||
              has_same_location(inbound)))
            return false;
    const uint32_t originator = request_.vias.empty() ? 0 : short_digest(request_.vias.back().sent_by);
    const auto meets = [&](const Record& hop) {
        return same_receiver(hop, record_) || same_sender(hop, record_) ||
               (hop.source == record_.destination && hop.destination != record_.destination) ||
               (evidence == Evidence::CallId && request_.vias.size() > 1 &&
                hop.leg->originator == originator);
    };
    return inbound.next == nullptr && find_along(&inbound, &Record::earlier, meets) == nullptr;
}

bool Outbound::is_adjacent(const Record& inbound) const {
    // A Via under its own is that of a proxy whose hop was missed, unless the B2BUA copies the Vias.
    const bool own_via =
        request_.vias.size() <= 1 || (short_digest(request_.vias[1].sent_by) == inbound.sent_by &&
                                      short_digest(request_.vias[1].branch) == inbound.branch);
    const bool in_time = record_.time - inbound.time <= kTransactionLifetime || inbound.next != nullptr;
    return own_via && in_time;
}

EarlierHop Outbound::choose(Candidates candidates, Evidence evidence) const {
    prefer(candidates, [&](const Record& inbound) { return at_same_node(inbound); });
    const auto same_call = [](const Record& a, const Record& b) { return a.call == b.call; };
    if (!all_alike(candidates, same_call)) {
        prefer(candidates,
               [&](const Record& inbound) { return record_.time - inbound.time <= kTransactionLifetime; });
        prefer(candidates, [&](const Record& inbound) {
            return has_same_location(inbound) && has_same_parties(inbound);
        });
        drop_those_ringing(candidates, record_.time);
    }
    if (candidates.empty() || !all_alike(candidates, same_call))
        return {};

    // A call can reach one host several times: on several ports, by a spiral, or in a second try.
    const auto by_same_sender = [&](const Record& branch) { return same_sender(branch, record_); };
    prefer(candidates, [&](const Record& inbound) {
        return inbound.next == nullptr || has_branch(inbound, by_same_sender);
    });
    prefer(candidates, [&](const Record& inbound) { return inbound.next == nullptr; });
    prefer(candidates,
           [&](const Record& inbound) { return inbound.destination_port == record_.sender_port; });
    prefer(candidates, [&](const Record& inbound) { return has_same_location(inbound); });
    prefer(candidates, [&](const Record& inbound) {
        return has_branch(inbound, [&](const Record& branch) { return same_receiver(branch, record_); });
    });
    // Of several tries to set up a call the latest counts, but other requests are each passed on.
    const bool is_only = candidates.size() == 1 ||
                         (record_.is_invite && !record_.in_dialog && all_alike(candidates, same_receiver));
    return {candidates.front(), evidence, is_only && is_adjacent(*candidates.front())};
}

} // namespace sipgeo
