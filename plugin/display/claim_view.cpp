// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/claim_view.h"

#include "analysis/rules/wording.h"
#include "display/formats/views.h"
#include "display/link_view.h"
#include "display/shape_view.h"
#include "display/text_items.h"

namespace sipgeo::display {
namespace {

void show_param_value(Tree& tree, Field field, const std::optional<mime::Param>& param) {
    if (param)
        tree.sent(field, mime::strip_quotes(param->value), mime::unquote(param->value));
}

std::string claim_line(const Claim& claim) {
    const bool doubtful = !claim.location.empty() && claim.validity != Validity::Valid;
    std::string line = describe(claim);
    append_item(line, ", ", describe_source(claim));
    append_item(line, ", ", doubtful ? name(claim.validity) : "");
    return line;
}

/// No loc-src is what RFC 8787 demands of a phone, so it must not read as a fault.
void show_source(Tree& tree, Field source, Field trust, const Claim& claim) {
    show_word(tree, source, claim.source);
    if (claim.source == kUnknownSource && !claim.from_vehicle)
        tree.label([] { return Bytes("Source: none named, as is usual for a phone's own location"); });
    show_word(tree, trust, name(claim.trust));
    if (claim.trust == Trust::Unattributed)
        tree.label([] { return Bytes("Trust: no source to judge (unattributed)"); });
}

void show_particulars(Tree& tree, const pidf::Location& location) {
    if (location.address != nullptr) {
        tree.derived(Field::BestCivic, location.address->line);
        if (const Bytes floor = location.address->value(location::CivicType::Flr); !floor.empty())
            show_word(tree, Field::BestFloor, floor);
    }
    const pidf::Geopriv* geopriv = location.geopriv;
    if (geopriv == nullptr)
        return;
    // Confidence is that of a shape with an extent (RFC 7459 §4.1).
    const double percent = geopriv->confidence ? geopriv->confidence->percent.value_or(0) : 0;
    if (location.region != nullptr && location.region->measures.uncertainty && percent > 0 && percent <= 100)
        tree.derived(Field::BestConfidence, FieldValue(percent));
    if (geopriv->method && !geopriv->method->value.empty())
        show_word(tree, Field::BestMethod, geopriv->method->value);
}

} // namespace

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
            show_source(tree, Field::Source, Field::Trust, claim);
            show_word(tree, Field::TrustReason, claim.trust_reason);
            show_word(tree, Field::Validity, name(claim.validity));
        });
        if (claim.validity != Validity::Valid)
            show_word(tree, Field::ValidityReason, explain_validity(claim));
        show_value_links(tree, analysis, claim);
        tree.findings(sent.findings);
        tree.findings(claim.findings);
        if (value.shape) {
            show_shape_head(tree, *value.shape);
            tree.under([&] { show_shape_parts(tree, *value.shape); });
        }
        if (value.body != nullptr && value.body->owner == index)
            show_body(tree, *value.body, analysis.verdicts.claims.findings_on(*value.body),
                      analysis.message.packet.known_time());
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
            tree.derived(Field::BestAlt, region->measures.centroid.alt);
            show_uncertainty(tree, Field::BestUncertainty, region->measures);
        }
        show_particulars(tree, best.location);
        show_source(tree, Field::BestSource, Field::BestTrust, best);
        show_word(tree, Field::BestTrustReason, best.trust_reason);
        show_word(tree, Field::BestValidity, name(best.validity));
    });
}

void show_body(Tree& tree, const Body& body, const Findings& more, std::optional<Time> captured) {
    if (body.document) {
        DocumentTree out(tree, *body.document, more, captured);
        std::visit([&out](const auto& content) { show(out, content); }, body.document->content);
        out.finish();
    }
    tree.findings(body.findings);
}

} // namespace sipgeo::display
