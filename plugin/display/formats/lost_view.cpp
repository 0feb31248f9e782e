// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/formats/views.h"

#include "base/text.h"

namespace sipgeo::display {
namespace {

void show_each(Tree& tree, Field field, const std::vector<Text>& texts) {
    for (const Text& text : texts)
        tree.sent(field, text);
}

std::string describe_queried(const lost::Location& location) {
    if (const location::Region* region = location.place.region())
        return region->description;
    const location::Civic* address = location.place.address();
    return address != nullptr ? printable(address->line) : "not read";
}

std::string describe_boundary(const lost::Location& boundary) {
    std::string text;
    for (const location::Shape& shape : boundary.place.shapes)
        if (shape.region)
            append_item(text, "; ", shape.region->description);
    // A boundary names only the large parts of an address, which make no line.
    for (const location::Civic& civic : boundary.place.addresses) {
        std::string parts;
        for (const location::CivicElement& element : civic.elements)
            append_item(parts, ", ", concat(element.name, " ", element.text.value));
        append_item(text, "; ", parts);
    }
    if (text.empty() || (!boundary.problem.empty() && !boundary.place.shapes.empty()))
        append_item(text, "; ", concat("not read", boundary.problem.empty() ? "" : ": ", boundary.problem));
    return text;
}

void show_queried(DocumentTree& out, const lost::Location& location) {
    Tree& tree = out.tree;
    tree.sent(Field::LostLocation, location.bytes);
    tree.label([&] { return concat("Location: ", describe_queried(location)); });
    out.branch(location.bytes, [&] {
        tree.sent(Field::LostLocationId, location.id);
        tree.sent(Field::LostProfile, location.profile);
        for (const location::Shape& shape : location.place.shapes) {
            if (shape.region) {
                tree.derived(Field::LostLat, shape.region->measures.centroid.lat, shape.bytes);
                tree.derived(Field::LostLon, shape.region->measures.centroid.lon, shape.bytes);
            }
        }
        for (const location::Civic& civic : location.place.addresses)
            if (!civic.line.empty())
                tree.derived(Field::LostCivic, civic.line, civic.bytes);
    });
}

void show_mapping(DocumentTree& out, const lost::Mapping& mapping) {
    Tree& tree = out.tree;
    tree.sent(Field::LostMapping, mapping.bytes);
    tree.label([&] {
        return concat("Mapping: ", mapping.uris.empty() ? "no URI" : printable(mapping.uris.front().value));
    });
    out.branch(mapping.bytes, [&] {
        show_each(tree, Field::LostUri, mapping.uris);
        show_each(tree, Field::LostDisplayName, mapping.display_names);
        tree.sent(Field::LostMappedService, mapping.service);
        tree.sent(Field::LostSource, mapping.source);
        if (mapping.expires)
            tree.sent(Field::LostExpires, mapping.expires);
        else
            tree.sent(Field::LostExpiresText, mapping.expires_text);
        for (const lost::Location& boundary : mapping.boundaries) {
            tree.derived(
                Field::LostBoundary, [&] { return describe_boundary(boundary); }, boundary.bytes);
            out.branch(boundary.bytes, [&] { tree.sent(Field::LostProfile, boundary.profile); });
        }
    });
}

void show_exceptions(Tree& tree, Field field, const std::vector<lost::Exception>& exceptions) {
    for (const lost::Exception& exception : exceptions) {
        tree.sent(field, exception.bytes, exception.name);
        tree.under([&] { tree.sent(Field::LostText, exception.text); });
    }
}

} // namespace

void show(DocumentTree& out, const lost::Message& message) {
    if (message.kind == lost::Kind::Unknown)
        return;
    Tree& tree = out.tree;
    tree.sent(Field::Lost, message.bytes);
    tree.label([&] { return concat("LoST ", message.name); });
    out.root([&] {
        tree.sent(Field::LostMessage, message.name, message.name);
        tree.sent(Field::LostService, message.service);
        for (const lost::Location& location : message.locations)
            show_queried(out, location);
        tree.sent(Field::LostCallId, message.call_id);
        for (const lost::Mapping& mapping : message.mappings)
            show_mapping(out, mapping);
        show_each(tree, Field::LostValid, message.validation.valid);
        show_each(tree, Field::LostInvalid, message.validation.invalid);
        show_exceptions(tree, Field::LostError, message.errors);
        show_exceptions(tree, Field::LostWarning, message.warnings);
        tree.sent(Field::LostRedirect, message.redirect_target);
        tree.sent(Field::LostText, message.redirect_text);
        tree.sent(Field::LostSource, message.source);
        show_each(tree, Field::LostVia, message.path);
        tree.sent(Field::LostLocationId, message.location_used);
    });
}

} // namespace sipgeo::display
