// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/link_view.h"

#include "analysis/call/record.h"
#include "base/text.h"

namespace sipgeo::display {
namespace {

void show_frame(Tree& tree, Field field, Frame frame) {
    if (frame != 0)
        tree.derived(field, FieldValue(frame));
}

void show_hops(Tree& tree, const Analysis& analysis, const Record& record) {
    if (record.previous != nullptr) {
        show_frame(tree, Field::PrevHop, record.previous->frame);
        tree.under([&] {
            tree.derived(Field::PrevHopNode, std::string(record.through_proxy() ? "proxy" : "b2bua"));
            tree.derived(Field::PrevHopEvidence, std::string(name(record.evidence)));
        });
    }
    for (const std::string& change : analysis.verdicts.changes)
        tree.derived(Field::Change, change);

    // A Call-ID that is reused for every call can make a fork of any width.
    constexpr size_t kMostBranches = 256;
    std::vector<Frame> branches;
    for (const Record* next = record.next; next != nullptr && branches.size() < kMostBranches;
         next = next->sibling)
        branches.push_back(next->frame);
    std::for_each(branches.rbegin(), branches.rend(),
                  [&](Frame frame) { show_frame(tree, Field::NextHop, frame); });
    show_frame(tree, Field::ResponseIn, record.response_in);
}

void show_passed_on(Tree& tree, const Record& record) {
    for (const FaultOrigin& fault : record.location().faults) {
        if (fault.passed_on == 0 || info(fault.rule).severity < Severity::Warning)
            continue;
        show_frame(tree, Field::PassedOnFrom, fault.first_in);
        tree.label([&] {
            return concat("Passed on: ", info(fault.rule).name, ", brought in by frame ", fault.first_in);
        });
    }
}

void show_lookup(Tree& tree, const Exchange& exchange) {
    if (exchange.cause == nullptr)
        return;
    const Tie tie = exchange.lookup->tie;
    show_frame(tree, Field::LostInviteIn, exchange.cause->frame);
    tree.under([&] {
        tree.derived(Field::LostEvidence, std::string(tie == Tie::Identifier ? name(Evidence::EmergencyCallId)
                                                      : tie == Tie::Place    ? "location"
                                                                             : "time"));
    });
}

void show_exchange(Tree& tree, const Exchange& exchange, bool is_request) {
    switch (exchange.kind) {
    case Exchange::Kind::Lost:
        show_frame(tree, is_request ? Field::LostAnswerIn : Field::LostQueryIn,
                   is_request ? exchange.answer_in : exchange.request_in);
        return show_lookup(tree, exchange);
    case Exchange::Kind::Held:
        return show_frame(tree, is_request ? Field::HeldAnswerIn : Field::HeldRequestIn,
                          is_request ? exchange.answer_in : exchange.request_in);
    case Exchange::Kind::Data:
        return show_frame(tree, Field::DataNamedIn, exchange.cause->frame);
    }
}

} // namespace

void show_links(Tree& tree, const Analysis& analysis) {
    if (analysis.message.packet.quoted)
        tree.derived(Field::Quoted, FieldValue(true));
    if (analysis.placement.record == nullptr)
        return;
    const Record& record = *analysis.placement.record;
    show_frame(tree, Field::CopyOf, analysis.placement.copy_of);
    tree.derived(Field::Moved, analysis.moved());
    if (analysis.message.is_sip_request()) {
        show_hops(tree, analysis, record);
    } else {
        show_frame(tree, Field::RequestIn, record.request != nullptr ? record.request->frame : 0);
        show_frame(tree, Field::RelayedFrom, record.previous != nullptr ? record.previous->frame : 0);
    }
    show_passed_on(tree, record);
    if (const Exchange* exchange = analysis.exchange())
        show_exchange(tree, *exchange, record.is_request);
    if (const Fetch* fetch = record.fetch) {
        show_frame(tree, Field::ReferencedIn, fetch->referrer->frame);
        show_frame(tree, Field::FetchRequestIn, record.begins_fetch ? 0 : fetch->request_in);
    }
}

void show_value_links(Tree& tree, const Analysis& analysis, const Claim& claim) {
    if (claim.added && analysis.message.packet.source.address)
        tree.derived(Field::AddedBy, analysis.message.packet.source.address->text());
    const Fetch* fetch = analysis.placement.record != nullptr
                             ? analysis.placement.record->location().values[claim.value->index].fetch
                             : nullptr;
    if (fetch == nullptr)
        return;
    show_frame(tree, Field::FetchedIn, fetch->answer_in != 0 ? fetch->answer_in : fetch->request_in);
    tree.derived(Field::FetchResult, fetch->answer_in != 0 ? fetch->result : std::string("no answer"));
}

} // namespace sipgeo::display
