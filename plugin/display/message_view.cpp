// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/message_view.h"

#include "analysis/summary.h"
#include "base/limits.h"
#include "base/text.h"
#include "display/formats/views.h"
#include "display/link_view.h"
#include "display/shape_view.h"

namespace sipgeo::display {
namespace {

void show_text(Tree& tree, Field field, Bytes bytes) {
    tree.sent(field, bytes, collapse(bytes));
}

void show_word(Tree& tree, Field field, Bytes word) {
    tree.derived(field, std::string(word));
}

void show_param_value(Tree& tree, Field field, const std::optional<mime::Param>& param) {
    if (param)
        tree.sent(field, mime::strip_quotes(param->value), mime::unquote(param->value));
}

void show_params(Tree& tree, Field field, const std::vector<mime::Param>& params) {
    for (const mime::Param& param : params)
        if (!param.bytes.empty())
            tree.sent(field, param.bytes, param.text());
}

void show_body(Tree& tree, const Body& body, const Findings& more, Time captured) {
    if (body.document) {
        DocumentTree out(tree, *body.document, more, captured);
        std::visit([&out](const auto& content) { show(out, content); }, body.document->content);
        out.finish();
    }
    tree.findings(body.findings);
}

std::string claim_line(const Claim& claim) {
    const bool doubtful = !claim.location.empty() && claim.validity != Validity::Valid;
    return concat(describe(claim), ", ", describe_source(claim),
                  doubtful ? concat(", ", name(claim.validity)) : "");
}

void show_value(Tree& tree, const Analysis& analysis, size_t index) {
    const Value& value = analysis.message.values[index];
    const sip::LocationValue& sent = value.sent;
    const Claim& claim = analysis.verdicts.claims.of(value);
    // Scripts count on these once for every value.
    tree.always([&] { tree.sent(Field::Value, sent.bytes); });
    tree.label([&] { return concat("Location ", index + 1, ": ", claim_line(claim)); });
    tree.under([&] {
        tree.always([&] {
            show_text(tree, Field::Uri, sent.uri);
            tree.sent(Field::Scheme, sent.scheme);
            show_param_value(tree, Field::LocSrc, sent.loc_src);
            show_param_value(tree, Field::InsertedBy, sent.inserted_by);
        });
        show_params(tree, Field::Param, sent.other_params);
        tree.always([&] {
            show_word(tree, Field::By, value.by_value ? "value" : "reference");
            show_word(tree, Field::Source, value.source);
            show_word(tree, Field::Trust, name(claim.trust));
            show_word(tree, Field::TrustReason, claim.trust_reason);
            show_word(tree, Field::Validity, name(claim.validity));
        });
        show_value_links(tree, analysis, claim);
        tree.findings(sent.findings);
        tree.findings(claim.findings);
        if (value.shape) {
            show_shape_head(tree, *value.shape);
            tree.under([&] { show_shape_parts(tree, *value.shape); });
        }
        if (value.body != nullptr && value.body->owner == index)
            show_body(tree, *value.body, analysis.verdicts.claims.findings_on(*value.body),
                      analysis.message.packet.time);
        else if (value.body != nullptr)
            tree.derived(Field::SameBodyAs,
                         FieldValue(static_cast<uint32_t>(value.body->owner.value_or(0) + 1)));
    });
}

void show_best(Tree& tree, const Claim& best) {
    tree.derived(Field::Best, FieldValue());
    tree.label([&] { return concat("Best location: ", claim_line(best)); });
    tree.under([&] {
        if (const location::Region* region = best.location.region) {
            tree.derived(Field::BestLat, FieldValue(region->measures.centroid.lat));
            tree.derived(Field::BestLon, FieldValue(region->measures.centroid.lon));
            show_uncertainty(tree, Field::BestUncertainty, region->measures);
        }
        if (best.location.address != nullptr)
            tree.derived(Field::BestCivic, best.location.address->line);
        show_word(tree, Field::BestSource, best.source);
        show_word(tree, Field::BestTrust, name(best.trust));
        show_word(tree, Field::BestTrustReason, best.trust_reason);
        show_word(tree, Field::BestValidity, name(best.validity));
    });
}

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
            show_body(tree, body, analysis.verdicts.claims.findings_on(body), message.packet.time);
    for (const Body& body : message.bodies.others)
        show_body(tree, body, {}, message.packet.time);
    if (analysis.best() != nullptr)
        tree.always([&] { show_best(tree, *analysis.best()); });
    show_routing(tree, message);
    for (const sip::LocationError& error : message.errors)
        show_error(tree, error);
    for (const Realm& realm : message.realms)
        show_realm(tree, realm);
    show_links(tree, analysis);
    tree.findings(message.findings);
    tree.findings(analysis.verdicts.findings);
}

} // namespace

void show_message(Tree& tree, const Analysis& analysis) {
    const bool has_room = tree.budget() > 0;
    tree.always([&] { tree.sent(Field::Sipgeo, analysis.message.bytes()); });
    tree.label([&] {
        std::string label = info(Field::Sipgeo).label;
        append_item(label, ": ",
                    analysis.has_news() ? summarise(analysis)
                                        : concat("fetch of the reference in frame ",
                                                 analysis.placement.record->fetch->referrer->frame));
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
