// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/message_view.h"

#include "analysis/summary.h"
#include "base/limits.h"
#include "base/text.h"
#include "display/cell_view.h"
#include "display/claim_view.h"
#include "display/data_view.h"
#include "display/link_view.h"
#include "display/route_view.h"
#include "display/text_items.h"

namespace sipgeo::display {
namespace {

void show_routing(Tree& tree, const Message& message) {
    for (const Bytes value : message.routing.sent)
        show_text(tree, Field::Routing, value);
    // The header may be among those that were cut off.
    const bool known = !message.routing.sent.empty() || (message.has_location() && !message.headers_cut());
    if (message.is_sip_request() && known)
        tree.derived(Field::RoutingAllowed, FieldValue(message.routing.permission == sip::Permission::Yes));
}

void show_error(Tree& tree, const sip::LocationError& error) {
    show_text(tree, Field::Error, error.bytes);
    tree.under([&] {
        if (error.code) {
            const uint32_t code = error.code->value;
            const Bytes meaning = sip::error_meaning(error.dialect, code);
            tree.sent(Field::ErrorCode, error.code->bytes, code);
            if (error.dialect == sip::Dialect::Rfc) {
                tree.derived(Field::ErrorEffectiveCode, FieldValue(uint32_t{sip::effective_code(code)}));
            } else {
                // The registered name of the same number would mislead.
                tree.label([&] { return concat("Code: ", code, " (of a draft)"); });
                if (!meaning.empty())
                    show_word(tree, Field::ErrorDraftMeaning, meaning);
            }
        }
        tree.sent(Field::ErrorText, error.text);
        show_params(tree, Field::ErrorParam, error.other_params);
    });
}

void show_realm(Tree& tree, const Realm& realm) {
    constexpr size_t kLongestOperator = 80;
    show_text(tree, Field::Realm, realm.bytes);
    tree.label([&] {
        return concat("Received from realm ", shorten(realm.operator_id, kLongestOperator), " (",
                      name(realm.signature), ")");
    });
    tree.under([&] {
        show_text(tree, Field::RealmOperator, realm.operator_id);
        if (realm.algorithm)
            tree.derived(Field::RealmAlg, realm.algorithm->value, realm.algorithm->bytes);
        show_word(tree, Field::RealmSignature, name(realm.signature));
    });
}

void show_contents(Tree& tree, const Analysis& analysis) {
    const Message& message = analysis.message;
    if (const Call* call = analysis.call())
        tree.derived(Field::Call, FieldValue(call->summary->index));
    if (!analysis.has_news())
        return;
    if (message.sip() != nullptr && message.status() == sip::kBadLocationInformation)
        tree.sent(Field::Status, message.sip()->status.bytes, uint32_t{message.status()});
    if (analysis.verdicts.emergency)
        tree.derived(Field::Emergency, FieldValue(true));
    if (message.sip() != nullptr)
        tree.derived(Field::Count, FieldValue(static_cast<uint32_t>(message.value_count)));
    for (size_t index = 0; index < message.values.size(); ++index)
        show_value(tree, analysis, index);
    show_params(tree, Field::Param, message.header_params);
    for (const Body& body : message.bodies.locations)
        if (!body.owner)
            show_body(tree, body, analysis.verdicts.claims.findings_on(body), message.packet.known_time());
    if (analysis.best() != nullptr)
        tree.always([&] { show_best(tree, *analysis.best()); });
    show_data(tree, analysis);
    show_cells(tree, analysis);
    show_routing(tree, message);
    show_route(tree, analysis);
    for (const sip::LocationError& error : message.errors)
        show_error(tree, error);
    for (const Realm& realm : message.realms)
        show_realm(tree, realm);
    show_links(tree, analysis);
    tree.findings(message.findings);
    tree.findings(analysis.verdicts.findings);
}

std::string headline_of(const Analysis& analysis) {
    if (std::string summary = analysis.has_news() ? summarise(analysis) : ""; !summary.empty())
        return summary;
    const Record* record = analysis.placement.record;
    if (record != nullptr && record->fetch != nullptr && (record->begins_fetch || !analysis.has_news()))
        return concat("fetch of the reference in frame ", record->fetch->referrer->frame);
    if (const Exchange* exchange = analysis.exchange();
        exchange != nullptr && exchange->kind == Exchange::Kind::Data && analysis.message.data.empty())
        return concat("fetch of additional data for frame ", exchange->cause->frame);
    if (analysis.verdicts.findings.has(Rule::LostFailed) && analysis.message.bodies.others.empty())
        return "LoST query failed";
    return describe_other_body(analysis.message);
}

} // namespace

void show_message(Tree& tree, const Analysis& analysis) {
    const bool has_room = tree.budget() > 0;
    tree.always([&] { tree.sent(Field::Sipgeo, analysis.message.bytes()); });
    tree.label([&] {
        std::string label = info(Field::Sipgeo).label;
        append_item(label, ": ", headline_of(analysis));
        return label;
    });
    tree.under([&] {
        if (has_room)
            show_contents(tree, analysis);
        if (!has_room || tree.overflowed())
            tree.always([&] {
                tree.finding({Rule::LimitExceeded, analysis.message.bytes(),
                              concat("More than ", limits::kTreeItemsPerFrame,
                                     " tree items in one frame; the rest are not shown")});
            });
    });
}

} // namespace sipgeo::display
