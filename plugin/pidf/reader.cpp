// SPDX-License-Identifier: GPL-2.0-or-later
#include "pidf/reader.h"

#include "base/limits.h"
#include "base/text.h"

namespace sipgeo::pidf {
namespace {

/// Namespaces that an RFC itself used in place of another, and that have a finding of their own.
std::optional<Finding> inherited_mistake(Ns found, Ns expected) {
    if (found == Ns::OldGml && expected == Ns::Gml)
        return Finding{
            Rule::GmlLegacy, {}, "The GML 3.0 namespace; RFC 5491 uses http://www.opengis.net/gml"};
    if (found == Ns::Geopriv && expected == Ns::BasicPolicy)
        return Finding{Rule::RulesNamespace, {}, {}};
    if (found == Ns::CivicLoc && expected == Ns::CivicAddr)
        return Finding{Rule::CivicLegacy, {}, {}};
    return std::nullopt;
}

} // namespace

bool is(const Element& element, Bytes name) {
    return element.name == name && element.ns->id != Ns::Foreign;
}

void Reader::expect(const Element& element, Ns ns) {
    const Namespace& found = *element.ns;
    if (found.id == ns && !found.padded)
        return;
    const std::optional<Finding> inherited = inherited_mistake(found.id, ns);
    if (inherited)
        findings.add_once(inherited->rule, element.start_tag, inherited->detail);

    // Where tags are missing, so are the declarations that they held.
    const bool explained = (inherited && !found.padded) || (found.id == Ns::None && !tags_match_);
    const auto same = [&](const Namespace* other) { return other == &found || other->uri() == found.uri(); };
    if (explained || reported_.size() == limits::kFindingsPerRule || std::ranges::any_of(reported_, same))
        return;
    reported_.push_back(&found);
    if (found.padded)
        findings.add(Rule::Namespace, element.start_tag,
                     concat("The namespace of ", quote(element.name), " has white space around it"));
    else
        findings.add(Rule::Namespace, element.start_tag,
                     concat(quote(element.name),
                            found.id == Ns::None ? " has no namespace" : " is in " + quote(found.uri()),
                            "; it belongs in ", uri_of(ns)));
}

const Element* Reader::child(const Element& parent, Bytes name, Ns ns) {
    const auto found =
        std::ranges::find_if(parent.children, [name](const Element& e) { return is(e, name); });
    if (found == parent.children.end())
        return nullptr;
    expect(*found, ns);
    return &*found;
}

std::vector<const Element*> Reader::children(const Element& parent, Bytes name, Ns ns) {
    std::vector<const Element*> found;
    for (const Element& element : parent.children) {
        if (is(element, name)) {
            expect(element, ns);
            found.push_back(&element);
        }
    }
    return found;
}

std::optional<Text> Reader::child_value(const Element& parent, Bytes name, Ns ns) {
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
        if (known == names.end() && element.ns->id != Ns::Foreign)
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

} // namespace sipgeo::pidf
