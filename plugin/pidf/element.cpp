// SPDX-License-Identifier: GPL-2.0-or-later
#include "pidf/element.h"

#include "base/text.h"
#include "pidf/markup.h"

namespace sipgeo::pidf {

std::optional<Text> Element::attribute(Bytes attribute_name, bool loosely) const {
    if (!contains(start_tag, '='))
        return std::nullopt;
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

XmlTree::XmlTree() {
    constexpr size_t kUsualDepth = 12;
    open_.reserve(kUsualDepth);
    open_.emplace_back().ns = add_namespace({});
}

void XmlTree::open(Bytes start_tag, Bytes name, const Namespace* ns) {
    Element& element = open_.emplace_back();
    element.name = name;
    element.ns = ns;
    element.start_tag = start_tag;
}

void XmlTree::close(Bytes end_tag, End end) {
    Element& element = current();
    element.bytes = through(element.start_tag, end_tag);
    element.content = after(before(element.bytes, end_tag), element.start_tag);
    element.end = end;
    open_[open_.size() - 2].children.push_back(std::move(element));
    open_.pop_back();
}

} // namespace sipgeo::pidf
