// SPDX-License-Identifier: GPL-2.0-or-later
#include "xml/element.h"

#include "base/text.h"
#include "xml/markup.h"

namespace sipgeo::xml {

/// Every element's namespace is compared, so its length has to have a bound.
constexpr size_t kLongestUri = 200;

constexpr size_t kUsualDepth = 8;

Namespace::Namespace(Bytes sent_uri, const Vocabulary& vocabulary, Arena& arena)
    : uri_(arena.keep(trim(sent_uri).substr(0, kLongestUri))),
      padded_(trim(sent_uri).size() != sent_uri.size()),
      foreign_(!uri_.empty() && vocabulary.is_foreign(uri_)) {}

std::optional<Text> Element::attribute(Bytes attribute_name, bool loosely) const {
    if (!contains(start_tag, '='))
        return std::nullopt;
    StartTag tag(start_tag);
    while (const std::optional<RawAttribute> raw = tag.next_attribute())
        if (raw->name == attribute_name || (loosely && iequals(local_name(raw->name), attribute_name)))
            return Text{contains(raw->value, '&') ? collapse(resolve_references(raw->value))
                                                  : collapse(raw->value),
                        raw->value};
    return std::nullopt;
}

std::optional<Text> Element::value() const {
    if (end != End::Closed)
        return std::nullopt;
    return Text{collapse(text), trim(content)};
}

Tree::Tree(const Vocabulary& vocabulary)
    : vocabulary_(&vocabulary), open_(reserved<Open>(kUsualDepth)), closed_(reserved<Element>(kUsualDepth)) {
    open({}, {}, add_namespace({}));
}

const Namespace* Tree::add_namespace(Bytes uri) {
    return &arena_.make<Namespace>(uri, *vocabulary_, arena_);
}

std::optional<size_t> Tree::open_inside(Bytes name) const {
    const auto match = std::find_if(open_.rbegin(), open_.rend() - 1,
                                    [name](const Open& open) { return open.element.name == name; });
    return match == open_.rend() - 1 ? std::nullopt
                                     : std::optional(static_cast<size_t>(match - open_.rbegin()));
}

void Tree::open(Bytes start_tag, Bytes name, const Namespace* ns) {
    open_.push_back({{name, ns, {}, start_tag, {}, {}, {}}, closed_.size(), texts_.size()});
}

void Tree::add_text(Bytes more) {
    if (const Bytes kept = texts_.size() == open_.back().text_start ? trim_start(more) : more; !kept.empty())
        texts_ += kept;
}

void Tree::close(Bytes end_tag, End end) {
    Element& element = open_.back().element;
    element.bytes = through(element.start_tag, end_tag);
    element.content = after(before(element.bytes, end_tag), element.start_tag);
    element.end = end;
    move_content(children().size(), element);
    closed_.push_back(element);
    open_.pop_back();
}

void Tree::finish() {
    move_content(children().size(), open_.back().element);
}

std::span<const Element> Tree::children() const {
    return std::span(closed_).subspan(open_.back().first_child);
}

Element Tree::take_content(size_t count) {
    Element element;
    move_content(count, element);
    return element;
}

void Tree::move_content(size_t count, Element& into) {
    if (count > 0) {
        into.children = {arena_.keep(std::span<const Element>(closed_).last(count)).data(), count};
        closed_.resize(closed_.size() - count);
    }
    if (const size_t start = open_.back().text_start; texts_.size() > start) {
        into.text = arena_.keep(Bytes(texts_).substr(start));
        texts_.resize(start);
    }
}

} // namespace sipgeo::xml
