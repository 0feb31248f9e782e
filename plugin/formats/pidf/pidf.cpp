// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/pidf/pidf.h"

#include "base/text.h"
#include "formats/pidf/containers.h"
#include "formats/pidf/namespaces.h"
#include "location/country_check.h"

namespace sipgeo::pidf {
namespace {

std::optional<Text> read_entity(xml::Reader& reader, const xml::Element& presence) {
    reader.expect(presence, ns::kPidf);
    std::optional<Text> entity = presence.attribute("entity");
    const bool named = entity && !entity->value.empty() && entity->value != "-";
    if (!named && reader.is_complete(presence))
        reader.findings.add(Rule::PidfNoEntity, presence.start_tag,
                            entity ? concat("entity ", quote(entity->value), " names nobody") : "");
    return entity;
}

Bytes country_of(const Geopriv& geopriv) {
    const location::Civic* address = geopriv.place.address();
    return address != nullptr ? address->value(location::CivicType::Country) : Bytes();
}

/// Containers of one kind all describe one place (RFC 5491 §3 rule 3). Empty unless they agree.
Bytes shared_country(const Presence& presence, ContainerKind kind) {
    Bytes shared;
    for (const Container& container : presence.containers) {
        for (const Geopriv& geopriv : container.geoprivs) {
            const Bytes country = country_of(geopriv);
            if (container.kind.value != kind || country.empty())
                continue;
            if (!shared.empty() && shared != country)
                return {};
            shared = country;
        }
    }
    return shared;
}

void check_countries(const Presence& presence, Findings& findings) {
    for (const Container& container : presence.containers) {
        for (const Geopriv& geopriv : container.geoprivs) {
            Bytes country = country_of(geopriv);
            if (country.empty() && !presence.unread)
                country = shared_country(presence, container.kind.value);
            for (const location::Shape& shape : geopriv.place.shapes)
                location::check_country(shape, country, findings);
        }
    }
}

Presence read_locations(const formats::Source& source, std::optional<Text> entity, bool root_known) {
    // Past a cut there may be a container of the kind that goes before all others.
    Presence presence{
        std::move(entity), {}, source.cut ? std::optional(ContainerKind::Device) : std::nullopt};
    const bool root_is_all = root_known && source.top.children.size() == 1;
    read_containers(source, root_is_all ? source.top.children.front() : source.top, root_known, presence);
    check_countries(presence, source.reader.findings);
    return presence;
}

} // namespace

bool is_root(const xml::Element& root) {
    return is(root, "presence");
}

Presence read(const formats::Source& source) {
    const xml::Element* root = source.top.children.empty() ? nullptr : &source.top.children.front();
    if (root != nullptr && is_root(*root))
        return read_embedded(source, root);
    Findings& findings = source.reader.findings;
    if (root != nullptr && root->end != xml::End::Cut && !findings.has(Rule::XmlMalformed))
        findings.add(Rule::XmlMalformed, root->start_tag,
                     concat("The root is ", quote(root->name), " in ", quote(root->ns->uri()),
                            ", and not PIDF's presence"));
    return read_locations(source, std::nullopt, false);
}

Presence read_embedded(const formats::Source& source, const xml::Element* presence) {
    return read_locations(source, presence != nullptr ? read_entity(source.reader, *presence) : std::nullopt,
                          true);
}

} // namespace sipgeo::pidf
