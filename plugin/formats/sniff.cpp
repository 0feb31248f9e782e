// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/sniff.h"

#include "base/text.h"
#include "formats/vocabulary.h"
#include "xml/markup.h"

namespace sipgeo::formats {
Bytes from_root(Bytes rest) {
    while (true) {
        rest = after(rest, until(rest, "<"));
        if (!rest.starts_with("<?") && !rest.starts_with("<!"))
            return rest;
        const size_t end = rest.find(rest.starts_with("<!--") ? "-->" : ">");
        if (end == Bytes::npos)
            return {};
        rest.remove_prefix(end);
    }
}

const Format* sniff(std::string start) {
    // UTF-16 without its NULs is ASCII, as far as these names go.
    std::erase(start, '\0');
    const Bytes text = from_root(start);
    if (text.empty())
        return nullptr;
    xml::StartTag tag(text);
    const std::string declaration =
        contains(tag.name(), ':') ? concat("xmlns:", until(tag.name(), ":")) : "xmlns";
    while (const std::optional<xml::RawAttribute> attribute = tag.next_attribute()) {
        if (attribute->name != declaration || attribute->value.empty())
            continue;
        Arena arena;
        const xml::Namespace space(attribute->value, vocabulary(), arena);
        xml::Element root;
        root.name = xml::local_name(tag.name());
        root.ns = &space;
        return format_with_root(root);
    }
    return nullptr;
}

} // namespace sipgeo::formats
