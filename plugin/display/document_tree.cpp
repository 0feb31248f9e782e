// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/document_tree.h"

namespace sipgeo::display {
namespace {

bool concerns_whole_document(Rule rule) {
    return rule == Rule::XmlMalformed || rule == Rule::XmlEncoding || rule == Rule::XmlDoctype;
}

} // namespace

DocumentTree::DocumentTree(Tree& into, const formats::Document& of, const Findings& more,
                           std::optional<Time> at)
    : tree(into), document(of), captured(at) {
    for (const Finding& finding : document.findings)
        (concerns_whole_document(finding.rule) ? general_ : unplaced_).push_back(&finding);
    for (const Finding& finding : more)
        unplaced_.push_back(&finding);
}

void DocumentTree::finish() {
    place(general_);
    place(unplaced_);
}

void DocumentTree::place_within(Bytes bytes) {
    std::erase_if(unplaced_, [&](const Finding* finding) {
        const bool inside = encloses(bytes, finding->bytes);
        if (inside)
            tree.finding(*finding);
        return inside;
    });
}

void DocumentTree::place(std::vector<const Finding*>& findings) {
    for (const Finding* finding : std::exchange(findings, {}))
        tree.finding(*finding);
}

} // namespace sipgeo::display
