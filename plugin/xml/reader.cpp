// SPDX-License-Identifier: GPL-2.0-or-later
#include "xml/reader.h"

#include "base/limits.h"
#include "base/text.h"

namespace sipgeo::xml {
namespace {

/// Adds `found` to `seen`, unless its like is there or the list is full.
bool is_first(const Namespace& found, std::vector<const Namespace*>& seen) {
    const auto same = [&](const Namespace* other) {
        return other->uri() == found.uri() && other->is_padded() == found.is_padded();
    };
    if (seen.size() == limits::kFindingsPerRule || std::ranges::any_of(seen, same))
        return false;
    seen.push_back(&found);
    return true;
}

void collect_undeclared(const Element& parent, std::vector<Bytes>& prefixes) {
    constexpr size_t kMostNamed = 8;
    for (const Element& element : parent.children) {
        const Bytes lead = before(element.start_tag, element.name);
        if (element.ns->uri().empty() && lead.size() > 2 && lead.ends_with(':')) {
            const Bytes prefix = lead.substr(1, lead.size() - 2);
            if (prefixes.size() < kMostNamed && std::ranges::count(prefixes, prefix) == 0)
                prefixes.push_back(prefix);
        }
        collect_undeclared(element, prefixes);
    }
}

} // namespace

void Reader::expect(const Element& element, const Ns& ns) {
    const Namespace& found = *element.ns;
    if (element.is_in(ns) && !found.is_padded())
        return;
    const bool in_forerunner = ns.forerunner.ns != nullptr && element.is_in(*ns.forerunner.ns);
    if (in_forerunner)
        findings.add_once(ns.forerunner.rule, element.start_tag, std::string(ns.forerunner.detail));
    // Where tags are missing, so are the declarations that they held.
    const bool explained =
        (in_forerunner && !found.is_padded()) || (found.uri().empty() && !tree_.tags_match);
    if (explained)
        return;
    report_cost(element, ns);
    if (!is_first(found, reported_))
        return;
    if (found.is_padded())
        findings.add(Rule::XmlNamespace, element.start_tag,
                     concat("The namespace of ", quote(element.name), " has white space around it"));
    else
        findings.add(Rule::XmlNamespace, element.start_tag,
                     concat(quote(element.name),
                            found.uri().empty() ? " has no namespace" : " is in " + quote(found.uri()),
                            "; it belongs in ", ns.uri));
}

void Reader::report_cost(const Element& element, const Ns& ns) {
    const Element& root = tree_.top().children.front();
    const bool has_none = element.ns->uri().empty();
    const auto cause = [&] {
        return has_none && contains(root.text, "xmlns")
                   ? concat(": a > closes ", quote(root.name), " before its xmlns attributes")
                   : "";
    };
    if (has_none && !undeclared_) {
        collect_undeclared(tree_.top(), undeclared_.emplace());
        std::string names;
        for (const Bytes prefix : *undeclared_)
            append_item(names, ", ", shorten(prefix, 16));
        if (!names.empty())
            findings.add(Rule::XmlPrefixUndeclared, root.start_tag,
                         concat(undeclared_->size() > 1 ? "The prefixes " : "The prefix ", names,
                                undeclared_->size() > 1 ? " are" : " is", " not declared", cause()));
    }
    // Undeclared prefixes are the better explanation, and they may lie past a cut.
    if (has_none && (root.end == End::Cut || (undeclared_ && !undeclared_->empty())))
        return;
    if (!tree_.vocabulary().is_incidental(element.name, ns.uri) && is_first(*element.ns, hiding_))
        findings.add(
            Rule::XmlNamespaceHides, element.start_tag,
            concat("A strict receiver misses ", quote(element.name), ", which is not in ", ns.uri, cause()));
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
