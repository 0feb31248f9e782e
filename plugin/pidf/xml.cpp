// SPDX-License-Identifier: GPL-2.0-or-later
#include "pidf/xml.h"

#include "base/limits.h"
#include "base/text.h"
#include "pidf/xml_salvage.h"
#include "pidf/xml_strict.h"

namespace sipgeo::pidf {
namespace {

/// Whether `fault` reaches the last construct of `text`, which a cut may have left unfinished.
bool is_at_end(const Finding& fault, Bytes text) {
    size_t last = std::min(text.rfind('<'), text.size());
    for (const auto& [open, close] : {std::pair("<!--", "-->"), std::pair("<![CDATA[", "]]>")})
        if (const size_t start = text.rfind(open);
            start != Bytes::npos && !contains(text.substr(start), close))
            last = std::min(last, start);
    return before(text, fault.bytes).size() + fault.bytes.size() >= last;
}

} // namespace

XmlTree parse_xml(Bytes text, bool cut, Findings& findings) {
    XmlTree tree;
    const std::optional<Finding> fault = parse_strictly(text, tree);
    if (!fault)
        return tree;
    if (!cut || fault->rule != Rule::PidfMalformed || !is_at_end(*fault, text))
        findings.add(fault->rule, fault->bytes, fault->detail);

    XmlTree salvaged;
    if (const std::optional<Bytes> too_deep = salvage(text, salvaged))
        findings.add_once(
            Rule::PidfLimitExceeded, *too_deep,
            concat("XML depth is more than ", limits::kXmlDepth, "; deeper elements are not read"));
    return salvaged;
}

} // namespace sipgeo::pidf
