// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/document.h"

#include "base/text.h"
#include "formats/vocabulary.h"
#include "xml/charset.h"
#include "xml/parse.h"

namespace sipgeo::formats {
namespace {

/// For a root that no format knows. PIDF-LO's reader finds a location wherever it is.
const Format* fallback(const Format* label) {
    return label != nullptr && !label->locates_party ? label : format_labelled(kPidfType);
}

} // namespace

const pidf::Presence& Document::presence() const {
    static const pidf::Presence none;
    if (const auto* response = std::get_if<held::Response>(&content))
        return response->presence;
    const auto* presence = std::get_if<pidf::Presence>(&content);
    return presence != nullptr ? *presence : none;
}

Document read_document(const Input& input, Allowance& allowance, Buffers& buffers) {
    Document document;
    Findings& findings = document.findings;
    const Bytes text = xml::to_utf8(input.bytes, input.charset, input.cut, buffers, findings);
    document.bytes = trim_start(text);
    const xml::Tree tree = xml::parse(document.bytes, input.cut, vocabulary(), findings);
    if (document.bytes.starts_with("<?xml") && text.size() > document.bytes.size() && !input.indented &&
        !findings.has(Rule::XmlMalformed))
        findings.add(Rule::XmlMalformed, before(text, document.bytes),
                     "White space precedes the XML declaration");

    const xml::Element& top = tree.top();
    const Format* by_root = top.children.empty() ? nullptr : format_with_root(top.children.front());
    document.recognised = by_root != nullptr;
    document.format = by_root != nullptr ? by_root : fallback(input.label);

    xml::Reader reader(tree, findings);
    const bool root_cut = input.cut && (top.children.empty() || top.children.back().end == xml::End::Cut);
    document.content = document.format->read({reader, top, root_cut, input.captured, allowance});
    return document;
}

} // namespace sipgeo::formats
