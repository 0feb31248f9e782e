// SPDX-License-Identifier: GPL-2.0-or-later
#include "xml/element.h"

#include "base/text.h"
#include "xml/markup.h"

namespace sipgeo::xml {

/// Every element's namespace is compared, so its length has to have a bound.
constexpr size_t kLongestUri = 200;

Namespace::Namespace(Bytes sent_uri, const Vocabulary& vocabulary)
    : uri_(trim(sent_uri).substr(0, kLongestUri)), padded_(trim(sent_uri).size() != sent_uri.size()),
      foreign_(!uri_.empty() && vocabulary.is_foreign(uri_)) {}

std::optional<Text> Element::attribute(Bytes attribute_name, bool loosely) const {
    StartTag tag(start_tag);
    while (const std::optional<RawAttribute> raw = tag.next_attribute())
        if (raw->name == attribute_name || (loosely && iequals(local_name(raw->name), attribute_name)))
            return Text{collapse(resolve_references(raw->value)), raw->value};
    return std::nullopt;
}

std::optional<Text> Element::value() const {
    if (end != End::Closed)
        return std::nullopt;
    return Text{collapse(text), trim(content)};
}

void Element::add_text(Bytes more) {
    text += text.empty() ? trim_start(more) : more;
}

Tree::Tree(const Vocabulary& vocabulary) : vocabulary_(&vocabulary) {
    open_.emplace_back().ns = add_namespace({});
}

const Namespace* Tree::add_namespace(Bytes uri) {
    return &namespaces_.emplace_back(uri, *vocabulary_);
}

std::optional<size_t> Tree::open_inside(Bytes name) const {
    const auto match = std::find_if(open_.rbegin(), open_.rend() - 1,
                                    [name](const Element& open) { return open.name == name; });
    return match == open_.rend() - 1 ? std::nullopt
                                     : std::optional(static_cast<size_t>(match - open_.rbegin()));
}

void Tree::open(Bytes start_tag, Bytes name, const Namespace* ns) {
    Element& element = open_.emplace_back();
    element.name = name;
    element.ns = ns;
    element.start_tag = start_tag;
}

void Tree::close(Bytes end_tag, End end) {
    Element& element = current();
    element.bytes = through(element.start_tag, end_tag);
    element.content = after(before(element.bytes, end_tag), element.start_tag);
    element.end = end;
    open_[open_.size() - 2].children.push_back(std::move(element));
    open_.pop_back();
}

} // namespace sipgeo::xml
