// SPDX-License-Identifier: GPL-2.0-or-later
#include "pidf/document.h"

#include "base/text.h"
#include "pidf/charset.h"
#include "pidf/presence.h"
#include "pidf/xml.h"

namespace sipgeo::pidf {
namespace {

Held read_held(Reader& reader, const Element& root) {
    reader.expect(root, Ns::Held);
    Held held;
    held.bytes = root.bytes;
    if (is(root, "error")) {
        held.error_code = root.attribute("code").value_or(Text());
        held.error_message = reader.child_value(root, "message", Ns::Held);
    } else if (const Element* set = reader.child(root, "locationUriSet", Ns::Held)) {
        for (const Element* element : reader.children(*set, "locationURI", Ns::Held))
            if (std::optional<Text> uri = element->value())
                held.location_uris.push_back(std::move(*uri));
        const std::optional<Text> expires = set->attribute("expires");
        if (const auto time = expires ? parse_date_time(expires->value) : std::nullopt)
            held.expires = {time->time, expires->bytes};
    }
    return held;
}

void read_presence(Reader& reader, const Element& presence, Document& document) {
    document.recognised = true;
    reader.expect(presence, Ns::Pidf);
    document.entity = presence.attribute("entity");
    const bool named = document.entity && !document.entity->value.empty() && document.entity->value != "-";
    if (!named && reader.is_complete(presence))
        reader.findings.add(
            Rule::PidfNoEntity, presence.start_tag,
            document.entity ? concat("entity ", quote(document.entity->value), " names nobody") : "");
}

/// The element to look for locations in.
const Element& read_root(Reader& reader, const Element& top, Document& document) {
    if (top.children.empty())
        return top;
    const Element* root = &top.children.front();
    if (is(*root, "locationResponse") || (is(*root, "error") && root->ns->id == Ns::Held)) {
        document.recognised = true;
        document.held = read_held(reader, *root);
        if (const Element* presence = reader.child(*root, "presence", Ns::Pidf))
            read_presence(reader, *presence, document);
    } else if (is(*root, "presence")) {
        read_presence(reader, *root, document);
    } else if (root->end != End::Cut && !reader.findings.has(Rule::PidfMalformed)) {
        reader.findings.add(Rule::PidfMalformed, root->start_tag,
                            concat("The root is ", quote(root->name), " in ", quote(root->ns->uri()),
                                   ", and not PIDF's presence"));
    }
    return top.children.size() == 1 && document.recognised ? *root : top;
}

} // namespace

Document read_document(const Source& source, size_t& geoprivs_left, Buffers& buffers) {
    Document document;
    const Bytes text = to_utf8(source.bytes, source.charset, source.cut, buffers, document.findings);
    document.bytes = trim_start(text);
    const XmlTree tree = parse_xml(document.bytes, source.cut, document.findings);
    if (document.bytes.starts_with("<?xml") && text.size() > document.bytes.size() && !source.indented &&
        !document.findings.has(Rule::PidfMalformed))
        document.findings.add(Rule::PidfMalformed, before(text, document.bytes),
                              "White space precedes the XML declaration");

    const Element top = tree.top();
    const std::span<const Element> roots = top.children;
    if (source.cut && (roots.empty() || roots.back().end == End::Cut))
        document.unread = ContainerKind::Device;
    Reader reader(tree, document.findings);
    read_containers(reader, read_root(reader, top, document), source.captured, geoprivs_left, document);
    return document;
}

} // namespace sipgeo::pidf
