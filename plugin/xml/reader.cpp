// SPDX-License-Identifier: GPL-2.0-or-later
#include "xml/reader.h"

#include "base/limits.h"
#include "base/text.h"

namespace sipgeo::xml {
bool is(const Element& element, Bytes name) {
    return element.name == name && !element.is_foreign();
}

void Reader::expect(const Element& element, const Ns& ns) {
    const Namespace& found = *element.ns;
    if (element.is_in(ns) && !found.is_padded())
        return;
    const bool in_forerunner = ns.forerunner.ns != nullptr && element.is_in(*ns.forerunner.ns);
    if (in_forerunner)
        findings.add_once(ns.forerunner.rule, element.start_tag, std::string(ns.forerunner.detail));
    // Where tags are missing, so are the declarations that they held.
    const bool explained = (in_forerunner && !found.is_padded()) || (found.uri().empty() && !tags_match_);
    const auto same = [&](const Namespace* other) {
        return other->uri() == found.uri() && other->is_padded() == found.is_padded();
    };
    if (explained || reported_.size() == limits::kFindingsPerRule || std::ranges::any_of(reported_, same))
        return;
    reported_.push_back(&found);
    if (found.is_padded())
        findings.add(Rule::XmlNamespace, element.start_tag,
                     concat("The namespace of ", quote(element.name), " has white space around it"));
    else
        findings.add(Rule::XmlNamespace, element.start_tag,
                     concat(quote(element.name),
                            found.uri().empty() ? " has no namespace" : " is in " + quote(found.uri()),
                            "; it belongs in ", ns.uri));
}

const Element* Reader::child(const Element& parent, Bytes name, const Ns& ns) {
    const auto found =
        std::ranges::find_if(parent.children, [name](const Element& e) { return is(e, name); });
    if (found == parent.children.end())
        return nullptr;
    expect(*found, ns);
    return &*found;
}

std::vector<const Element*> Reader::children(const Element& parent, Bytes name, const Ns& ns) {
    std::vector<const Element*> found;
    for (const Element& element : parent.children) {
        if (is(element, name)) {
            expect(element, ns);
            found.push_back(&element);
        }
    }
    return found;
}

std::optional<Text> Reader::child_value(const Element& parent, Bytes name, const Ns& ns) {
    const Element* element = child(parent, name, ns);
    std::optional<Text> value = element != nullptr ? element->value() : std::nullopt;
    return value && !value->value.empty() ? value : std::nullopt;
}

void Reader::check_order(const Element& parent, std::span<const Bytes> names, Rule rule,
                         size_t repeats_allowed) {
    const Element* previous = nullptr;
    size_t previous_place = 0;
    for (const Element& element : parent.children) {
        const auto known = std::ranges::find_if(names, [&](Bytes name) { return is(element, name); });
        if (known == names.end() && !element.is_foreign())
            continue;
        const auto place = static_cast<size_t>(known - names.begin());
        if (previous != nullptr && place < previous_place)
            return findings.add(rule, element.start_tag,
                                concat(quote(element.name), " belongs before ", quote(previous->name)));
        if (previous != nullptr && place == previous_place && place >= repeats_allowed &&
            known != names.end())
            return findings.add(rule, element.start_tag,
                                concat(quote(element.name), " is repeated; the first is used"));
        previous = &element;
        previous_place = place;
    }
}

} // namespace sipgeo::xml
