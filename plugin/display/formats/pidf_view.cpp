// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/formats/views.h"

#include "analysis/rules/wording.h"
#include "base/text.h"
#include "display/place_view.h"
#include "display/shape_view.h"

namespace sipgeo::display {
namespace {

std::string titled(Bytes title, Bytes description) {
    return concat(title, description.empty() ? "" : ": ", description);
}

class PresenceView {
public:
    explicit PresenceView(DocumentTree& out) : out_(out), tree_(out.tree) {}

    void show(const pidf::Presence& presence) {
        tree_.sent(Field::Pidflo, out_.document.bytes);
        tree_.label([&] { return titled(info(Field::Pidflo).label, describe(presence.location())); });
        out_.root([&] {
            tree_.sent(Field::Entity, presence.entity);
            for (const pidf::Container& container : presence.containers)
                show_container(container);
        });
    }

private:
    void show_container(const pidf::Container& container) {
        const auto fill = [&] {
            tree_.sent(Field::Id, container.id);
            for (const pidf::Geopriv& geopriv : container.geoprivs)
                show_geopriv(geopriv);
            tree_.sent(Field::DeviceId, container.device_id);
            tree_.sent(Field::Timestamp, container.timestamp);
            if (container.timestamp && out_.captured)
                tree_.derived(Field::Age, *out_.captured - container.timestamp->value);
        };
        if (container.kind.value == pidf::ContainerKind::None)
            return fill();
        tree_.sent(Field::Container, container.bytes, Bytes(name(container.kind.value)));
        out_.branch(container.bytes, fill);
    }

    void show_geopriv(const pidf::Geopriv& geopriv) {
        tree_.sent(Field::Geopriv, geopriv.bytes);
        tree_.label([&] {
            return titled("Geopriv",
                          describe(pidf::Location{geopriv.region(), geopriv.place.address(), &geopriv}));
        });
        out_.branch(geopriv.bytes, [&] {
            for (const location::Shape& shape : geopriv.place.shapes) {
                show_shape_head(tree_, shape);
                out_.branch(shape.bytes, [&] { show_shape_parts(tree_, shape); });
            }
            if (geopriv.confidence)
                show_confidence(*geopriv.confidence);
            for (const location::Civic& civic : geopriv.place.addresses)
                show_civic(out_, civic);
            if (geopriv.place.dynamic)
                show_dynamic(out_, *geopriv.place.dynamic);
            for (const pidf::Relative& relative : geopriv.relatives) {
                const bool placed = relative.offset && relative.offset->region;
                tree_.sent(Field::Relative, relative.bytes);
                tree_.label([&] {
                    return titled("Relative location", placed ? relative.offset->region->description : "");
                });
                out_.branch(relative.bytes, [&] { show_relative_parts(tree_, relative); });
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

    void show_rules(const pidf::UsageRules& rules) {
        if (rules.bytes.empty() && !rules.retransmission_allowed && !rules.retention_expiry &&
            !rules.external_ruleset && !rules.note_well)
            return;
        tree_.sent(Field::UsageRules, rules.bytes);
        out_.branch(rules.bytes, [&] {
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
        out_.branch(provider.bytes, [&] {
            tree_.sent(Field::ProviderId, provider.id);
            tree_.sent(Field::ProviderType, provider.type);
            tree_.sent(Field::ProviderContact, provider.contact);
            tree_.sent(Field::ProviderRef, provider.reference);
            tree_.sent(Field::ProviderPurpose, provider.purpose);
        });
    }

    DocumentTree& out_;
    Tree& tree_;
};

} // namespace

void show(DocumentTree& out, const pidf::Presence& presence) {
    PresenceView(out).show(presence);
}

} // namespace sipgeo::display
