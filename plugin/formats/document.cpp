// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/document.h"

#include "base/text.h"
#include "formats/vocabulary.h"
#include "xml/charset.h"
#include "xml/parse.h"

namespace sipgeo::formats {
namespace {

/// PIDF-LO's reader finds a location wherever it is, so it gets the roots that no format knows.
const Format* choose(const Input& input, const Format* by_root) {
    if (input.expected != nullptr)
        return input.expected;
    if (by_root != nullptr)
        return by_root;
    return input.label != nullptr && !input.label->locates_party ? input.label : format_labelled(kPidfType);
}

/// The parser's findings are named for PIDF-LO, which a script must not find on any other format.
Findings refiled(const Findings& findings, Rule rule) {
    Findings result;
    for (const Finding& finding : findings)
        result.add(finding.rule == Rule::XmlLimitExceeded ? Rule::LimitExceeded : rule, finding.bytes,
                   finding.detail.empty() ? info(finding.rule).meaning : finding.detail);
    return result;
}

Document read_binary(const Format& format, const Input& input) {
    Document document;
    document.format = &format;
    document.recognised = true;
    document.bytes = input.bytes;
    document.content = format.read_binary(input.bytes, input.cut, document.findings);
    return document;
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
    if (const Format* format = input.expected != nullptr ? input.expected : input.label;
        format != nullptr && format->read_binary != nullptr)
        return read_binary(*format, input);

    Document document;
    Findings& findings = document.findings;
    const Bytes text = input.pasted ? xml::pasted_to_utf8(input.bytes, input.charset, input.cut, buffers)
                                    : xml::to_utf8(input.bytes, input.charset, input.cut, buffers, findings);
    document.bytes = trim_start(text);
    const xml::Tree tree = xml::parse(document.bytes, input.cut, vocabulary(), findings);
    if (document.bytes.starts_with("<?xml") && text.size() > document.bytes.size() && !input.indented &&
        !findings.has(Rule::XmlMalformed))
        findings.add(Rule::XmlMalformed, before(text, document.bytes),
                     "White space precedes the XML declaration");

    const xml::Element& top = tree.top();
    const Format* by_root = top.children.empty() ? nullptr : format_with_root(top.children.front());
    document.format = choose(input, by_root);
    document.recognised = document.format == by_root;
    if (!document.format->locates_party)
        findings = refiled(findings, document.format->xml_faults);

    xml::Reader reader(tree, findings);
    const bool root_cut = input.cut && (top.children.empty() || top.children.back().end == xml::End::Cut);
    document.content = document.format->read({reader, top, root_cut, input.captured, allowance, tree});
    if (document.format->locates_party && contains(document.bytes, "EmergencyCallData"))
        document.provided = calldata::read_provided(top);
    return document;
}

} // namespace sipgeo::formats
