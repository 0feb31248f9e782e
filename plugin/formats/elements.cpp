// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/elements.h"

#include "base/text.h"
#include "xml/markup.h"

namespace sipgeo::formats {

std::vector<const xml::Element*> children_called(const xml::Element& parent, Bytes name) {
    std::vector<const xml::Element*> found;
    for (const xml::Element& child : parent.children)
        if (child.name == name && (!child.is_foreign() || child.ns->uri() == parent.ns->uri()))
            found.push_back(&child);
    return found;
}

const xml::Element* child_called(const xml::Element& parent, Bytes name) {
    const std::vector<const xml::Element*> found = children_called(parent, name);
    return found.empty() ? nullptr : found.front();
}

std::optional<Text> attribute_of(const xml::Element& element, Bytes name) {
    std::optional<Text> text = element.start_tag.ends_with('>') ? element.attribute(name) : std::nullopt;
    return text && !text->value.empty() ? text : std::nullopt;
}

std::optional<Text> text_of(const xml::Element* element) {
    std::optional<Text> text = element != nullptr ? element->value() : std::nullopt;
    return text && !text->value.empty() ? text : std::nullopt;
}

std::vector<Text> texts_of(const xml::Element& parent, Bytes name) {
    std::vector<Text> texts;
    for (const xml::Element* child : children_called(parent, name))
        if (std::optional<Text> text = text_of(child))
            texts.push_back(std::move(*text));
    return texts;
}

std::vector<Text> words_of(const xml::Element* element) {
    std::vector<Text> words;
    if (text_of(element) && element->children.empty())
        for (const Bytes word : xml::raw_words(element->content))
            words.push_back({xml::resolve_references(word), word});
    return words;
}

std::optional<Sent<bool>> flag_of(const xml::Element& element, Bytes name) {
    const std::optional<Text> text = attribute_of(element, name);
    if (!text || !is_any_of(text->value, {"true", "1", "false", "0"}))
        return std::nullopt;
    return Sent<bool>{is_any_of(text->value, {"true", "1"}), text->bytes};
}

std::string describe_namespace(const xml::Element& element, const xml::Ns& right) {
    const Bytes found = element.ns->uri();
    return concat(quote(element.name), found.empty() ? " has no namespace" : " is in " + quote(found),
                  "; it belongs in ", right.uri);
}

} // namespace sipgeo::formats
