// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/document_view.h"

#include "analysis/summary.h"
#include "base/text.h"
#include "display/shape_view.h"

namespace sipgeo::display {
namespace {

constexpr size_t kLongestValue = 80;

std::string titled(Bytes title, Bytes description) {
    return concat(title, description.empty() ? "" : ": ", description);
}

bool concerns_whole_document(Rule rule) {
    return rule == Rule::PidfMalformed || rule == Rule::Encoding || rule == Rule::Doctype;
}

class DocumentView {
public:
    DocumentView(Tree& tree, const pidf::Document& document, Time captured)
        : tree_(tree), document_(document), captured_(captured) {
        for (const Finding& finding : document.findings)
            (concerns_whole_document(finding.rule) ? general_ : unplaced_).push_back(&finding);
    }

    void show() {
        if (document_.held)
            show_held(*document_.held);
        if (!document_.held || document_.entity || !document_.containers.empty()) {
            tree_.sent(Field::Pidflo, document_.bytes);
            tree_.label([&] { return titled(info(Field::Pidflo).label, describe(document_.choose())); });
            tree_.under([&] {
                place_all(general_);
                tree_.sent(Field::Entity, document_.entity);
                for (const pidf::Container& container : document_.containers)
                    show_container(container);
                place_all(unplaced_);
            });
        }
        place_all(general_);
        place_all(unplaced_);
    }

private:
    /// Fills the item just added, and ends it with the findings on `bytes` that no item inside it took.
    template <class Fill>
    void branch(Bytes bytes, Fill fill) {
        tree_.under([&] {
            fill();
            std::erase_if(unplaced_, [&](const Finding* finding) {
                const bool inside = encloses(bytes, finding->bytes);
                if (inside)
                    tree_.finding(*finding);
                return inside;
            });
        });
    }

    void place_all(std::vector<const Finding*>& findings) {
        for (const Finding* finding : std::exchange(findings, {}))
            tree_.finding(*finding);
    }

    void show_held(const pidf::Held& held) {
        tree_.sent(Field::Held, held.bytes);
        tree_.under([&] {
            tree_.sent(Field::HeldError, held.error_code);
            tree_.sent(Field::HeldMessage, held.error_message);
            for (const Text& uri : held.location_uris)
                tree_.sent(Field::HeldUri, uri);
            tree_.sent(Field::HeldExpires, held.expires);
        });
    }

    void show_container(const pidf::Container& container) {
        const auto fill = [&] {
            tree_.sent(Field::Id, container.id);
            for (const pidf::Geopriv& geopriv : container.geoprivs)
                show_geopriv(geopriv);
            tree_.sent(Field::DeviceId, container.device_id);
            tree_.sent(Field::Timestamp, container.timestamp);
            if (container.timestamp)
                tree_.derived(Field::Age, captured_ - container.timestamp->value);
        };
        if (container.kind.value == pidf::ContainerKind::None)
            return fill();
        tree_.sent(Field::Container, container.bytes, std::string(name(container.kind.value)));
        branch(container.bytes, fill);
    }

    void show_geopriv(const pidf::Geopriv& geopriv) {
        tree_.sent(Field::Geopriv, geopriv.bytes);
        tree_.label([&] {
            return titled("Geopriv",
                          describe(pidf::Choice{geopriv.region(), geopriv.place.address(), &geopriv}));
        });
        branch(geopriv.bytes, [&] {
            for (const pidf::Shape& shape : geopriv.place.shapes) {
                show_shape_head(tree_, shape);
                branch(shape.bytes, [&] { show_shape_parts(tree_, shape); });
            }
            if (geopriv.confidence)
                show_confidence(*geopriv.confidence);
            for (const pidf::Civic& civic : geopriv.place.addresses)
                show_civic(civic);
            if (geopriv.place.dynamic)
                show_dynamic(*geopriv.place.dynamic);
            for (const pidf::Relative& relative : geopriv.relatives) {
                const bool placed = relative.offset && relative.offset->region;
                tree_.sent(Field::Relative, relative.bytes);
                tree_.label([&] {
                    return titled("Relative location", placed ? relative.offset->region->description : "");
                });
                branch(relative.bytes, [&] { show_relative_parts(tree_, relative); });
            }
            show_rules(geopriv.rules);
            tree_.sent(Field::Method, geopriv.method);
            for (const pidf::Provider& provider : geopriv.providers)
                show_provider(provider);
        });
    }

    void show_confidence(const pidf::Confidence& confidence) {
        if (confidence.percent)
            tree_.sent(Field::Confidence, confidence.text.bytes, *confidence.percent);
        else
            tree_.sent(Field::ConfidenceText, confidence.text);
        tree_.sent(Field::ConfidencePdf, confidence.pdf);
    }

    void show_civic(const pidf::Civic& civic) {
        if (civic.elements.empty())
            return;
        if (civic.line.empty())
            tree_.sent(Field::CivicParts, civic.bytes);
        else
            tree_.derived(Field::Civic, civic.line, civic.bytes);
        branch(civic.bytes, [&] {
            tree_.sent(Field::CivicLang, civic.lang);
            for (const pidf::CivicElement& element : civic.elements) {
                if (element.type != pidf::CivicType::Other) {
                    tree_.sent(nth(Field::CivicCountry, element.type), element.text);
                    continue;
                }
                tree_.sent(Field::CivicExt, through(element.name, element.text.bytes));
                tree_.label([&] {
                    return concat("Extension ", shorten(element.name, kLongestValue), ": ",
                                  shorten(element.text.value, kLongestValue));
                });
                tree_.under([&] {
                    tree_.sent(Field::CivicExtName, element.name, std::string(element.name));
                    tree_.sent(Field::CivicExtValue, element.text);
                });
            }
        });
    }

    void show_dynamic(const pidf::Dynamic& dynamic) {
        const auto show_direction = [this](Field field, const std::optional<pidf::Direction>& direction) {
            if (direction) {
                tree_.sent(field, direction->bearing);
                tree_.sent(nth(field, 1), direction->elevation);
            }
        };
        tree_.sent(Field::Dynamic, dynamic.bytes);
        branch(dynamic.bytes, [&] {
            tree_.sent(Field::Speed, dynamic.speed);
            show_direction(Field::Heading, dynamic.heading);
            show_direction(Field::Facing, dynamic.orientation);
        });
    }

    void show_rules(const pidf::UsageRules& rules) {
        if (rules.bytes.empty() && !rules.retransmission_allowed && !rules.retention_expiry &&
            !rules.external_ruleset && !rules.note_well)
            return;
        tree_.sent(Field::UsageRules, rules.bytes);
        branch(rules.bytes, [&] {
            tree_.sent(Field::RetransmissionAllowed, rules.retransmission_allowed);
            tree_.sent(Field::RetentionExpiry, rules.retention_expiry);
            if (rules.expiry_zone_assumed)
                tree_.label([&] {
                    return concat("Retention expiry: ", format_time(rules.retention_expiry->value),
                                  " (sent without a time zone)");
                });
            tree_.sent(Field::ExternalRuleset, rules.external_ruleset);
            tree_.sent(Field::NoteWell, rules.note_well);
            tree_.sent(Field::RoutingQueryAllowed, rules.routing_query_allowed);
        });
    }

    void show_provider(const pidf::Provider& provider) {
        tree_.sent(Field::ProvidedBy, provider.name);
        branch(provider.bytes, [&] {
            tree_.sent(Field::ProviderId, provider.id);
            tree_.sent(Field::ProviderType, provider.type);
            tree_.sent(Field::ProviderContact, provider.contact);
            tree_.sent(Field::ProviderRef, provider.reference);
            tree_.sent(Field::ProviderPurpose, provider.purpose);
        });
    }

    Tree& tree_;
    const pidf::Document& document_;
    Time captured_;
    std::vector<const Finding*> general_;
    std::vector<const Finding*> unplaced_;
};

} // namespace

void show_body(Tree& tree, const Body& body, Time captured) {
    if (body.document)
        DocumentView(tree, *body.document, captured).show();
    for (const Finding& finding : body.findings)
        tree.finding(finding);
}

} // namespace sipgeo::display
