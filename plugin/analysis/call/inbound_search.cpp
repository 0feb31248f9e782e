// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/inbound_search.h"

#include "analysis/call/candidates.h"
#include "analysis/call/clues.h"
#include "sip/call_identifiers.h"

namespace sipgeo {
namespace {

class InboundSearch {
public:
    explicit InboundSearch(const Search& search)
        : request_(search.request), record_(search.record), hosts_(search.hosts),
          outbound_(request_, record_, hosts_), waiting_(search.waiting) {}

    EarlierHop by_identifier() {
        for (const auto& [evidence, identifier] : sip::call_identifiers(request_))
            if (!identifier.empty())
                if (const EarlierHop hop =
                        outbound_.choose(gather(clue_of(evidence, identifier), evidence).requests, evidence);
                    hop.record != nullptr)
                    return hop;
        return {};
    }

    EarlierHop by_dialog() {
        Candidates candidates = gather(dialog_clue(request_, record_), Evidence::Caller).requests;
        keep(candidates, [&](const Record& inbound) { return outbound_.at_same_node(inbound); });
        EarlierHop hop = outbound_.choose(std::move(candidates), record_.leg->evidence);
        hop.adjacent = hop.adjacent && !has_nearer_hop(*hop.record);
        // The callee's requests cross the joint between two legs backwards.
        if (hop.record != nullptr && record_.party == Party::Callee)
            hop.evidence = hop.record->leg->evidence;
        return hop;
    }

    /// Unlike an identifier, these clues can be another call's too. So they give the adjacent hop or nothing.
    EarlierHop by_content(bool may_go_by_caller) {
        WaitingRequests::Found by_body = gather_bodies();
        WaitingRequests::Found by_parties = gather_parties();
        Candidates both;
        for (const Candidates* candidates : {&by_body.requests, &by_parties.requests})
            for (Record* inbound : *candidates)
                if (fits_both(*inbound, by_body.shared, may_go_by_caller) &&
                    std::ranges::count(both, inbound) == 0)
                    both.push_back(inbound);
        for (Candidates* candidates : {&by_body.requests, &by_parties.requests})
            keep(*candidates, [&](const Record& inbound) { return outbound_.at_same_node(inbound); });

        // With another caller and another service, an equal body is all there is, and the phones of a
        // building share one.
        keep(by_body.requests, [&](const Record& inbound) {
            return record_.parties.same_called(inbound.parties) ||
                   (record_.time - inbound.time <= kQuick && (inbound.emergency || !record_.emergency));
        });

        EarlierHop hop;
        if (!both.empty() && !(by_body.too_many && by_parties.too_many))
            hop = outbound_.choose(std::move(both), Evidence::Body);
        else if (by_parties.requests.empty() && !by_body.shared && !by_body.too_many)
            hop = outbound_.choose(std::move(by_body.requests), Evidence::Body);
        else if (may_go_by_caller && !by_parties.too_many && (by_body.requests.empty() || by_body.shared))
            hop = outbound_.choose(by_parties.requests, Evidence::Caller);
        if (!hop.adjacent || !resembles_other_branches(*hop.record) ||
            (by_body.shared && outbound_.is_outrivalled(*hop.record, by_parties.requests)))
            return {};
        hop.evidence = outbound_.has_same_body(*hop.record) ? Evidence::Body : Evidence::Caller;
        return may_be_stale(*hop.record) ? EarlierHop() : hop;
    }

private:
    template <class Value>
    [[nodiscard]] Digest clue_of(Evidence evidence, const Value& value) const {
        return clue(evidence, value, request_.method, record_.in_dialog);
    }

    template <class Test>
    static void keep(Candidates& candidates, Test test) {
        std::erase_if(candidates, [&](const Record* inbound) { return !test(*inbound); });
    }

    WaitingRequests::Found gather(Digest key, Evidence evidence) {
        WaitingRequests::Found found = waiting_.find(key, record_.time);
        keep(found.requests, [&](const Record& inbound) { return outbound_.may_follow(inbound, evidence); });
        return found;
    }

    /// One that has waited long, and has never been passed on, has most likely been given up.
    void gather_into(WaitingRequests::Found& all, Digest key, Evidence evidence) {
        const WaitingRequests::Found found = gather(key, evidence);
        for (Record* inbound : found.requests)
            if ((inbound->next != nullptr || record_.time - inbound->time <= kTransactionLifetime) &&
                std::ranges::count(all.requests, inbound) == 0)
                all.requests.push_back(inbound);
        all.too_many |= found.too_many;
        all.shared |= found.shared;
    }

    WaitingRequests::Found gather_bodies() {
        WaitingRequests::Found all;
        for (const BodyDigest& body : clue_bodies(record_))
            if (body_clue(body) != 0)
                gather_into(all, clue_of(Evidence::Body, body_clue(body)), Evidence::Body);
        return all;
    }

    WaitingRequests::Found gather_parties() {
        WaitingRequests::Found all;
        // A trunk can have many calls waiting under one caller, and only a reference could tie them to a
        // request from another node.
        const auto is_reference = [](const ValueDigest& value) { return value.resource != 0; };
        if (!hosts_.may_relay(*record_.source) &&
            std::ranges::none_of(record_.location().values, is_reference))
            return all;
        for (const User& caller : {record_.parties.from, record_.parties.asserted})
            if (caller.is_known())
                gather_into(all, clue_of(Evidence::Caller, caller.key()), Evidence::Caller);
        keep(all.requests, [&](const Record& inbound) { return outbound_.has_same_parties(inbound); });
        return all;
    }

    [[nodiscard]] bool fits_both(const Record& inbound, bool body_shared, bool may_go_by_caller) const {
        if (!outbound_.has_same_location(inbound))
            return false;
        if (body_shared)
            return outbound_.has_same_parties(inbound) && outbound_.at_same_node(inbound) &&
                   (may_go_by_caller || outbound_.has_same_uri(inbound));
        // Two phones of one building have one undated body, and both may hide their number.
        return record_.parties.same_caller(inbound.parties) &&
               (record_.parties.names_caller() ||
                std::ranges::any_of(clue_bodies(record_), &BodyDigest::is_dated) ||
                outbound_.at_same_node(inbound) || outbound_.has_same_uri(inbound));
    }

    /// Where packets are missed, a request that seems to wait has more likely been passed on unseen.
    [[nodiscard]] bool may_be_stale(const Record& inbound) const {
        return inbound.next == nullptr && !outbound_.has_same_location(inbound) &&
               (inbound.passed_on_unseen ||
                (hosts_.misses_packets(record_.time) && record_.time - inbound.time > kQuick));
    }

    /// A missed packet can split a call, and the true previous hop is then in another.
    bool has_nearer_hop(const Record& inbound) {
        const auto is_nearer = [&](const Record* other) {
            return other->frame > inbound.frame && other->next == nullptr && other->call != inbound.call &&
                   outbound_.at_same_node(*other) &&
                   hosts_.are_one_node(*inbound.destination, *other->source);
        };
        return std::ranges::any_of(clue_bodies(record_), [&](const BodyDigest& body) {
            return std::ranges::any_of(
                waiting_.find(clue_of(Evidence::Body, body_clue(body)), record_.time).requests, is_nearer);
        });
    }

    /// A request that has been passed on already is no more in need of a next hop. This is one only as a
    /// branch of a fork, and the branches of a fork have one sender, one caller and one location.
    [[nodiscard]] bool resembles_other_branches(const Record& inbound) const {
        const Record* branch = inbound.next;
        if (branch == nullptr)
            return true;
        const auto envelope = [](const Record& hop) {
            return hop.location().bodies.empty() ? 0 : hop.location().bodies.front().envelope;
        };
        const bool alike = !inbound.location().has_location() || outbound_.has_same_location(inbound) ||
                           (envelope(*branch) == envelope(record_) &&
                            branch->location().values.size() == record_.location().values.size());
        return alike && branch->source == record_.source && record_.parties.same_caller(branch->parties);
    }

    const sip::Message& request_;
    const Record& record_;
    const Hosts& hosts_;
    Outbound outbound_;
    WaitingRequests& waiting_;
};

} // namespace

EarlierHop inbound_by_identifier(const Search& search) {
    return InboundSearch(search).by_identifier();
}

EarlierHop inbound_by_dialog(const Search& search) {
    return InboundSearch(search).by_dialog();
}

EarlierHop inbound_by_content(const Search& search, bool may_go_by_caller) {
    return InboundSearch(search).by_content(may_go_by_caller);
}

} // namespace sipgeo
