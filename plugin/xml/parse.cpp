// SPDX-License-Identifier: GPL-2.0-or-later
#include "xml/parse.h"

#include "base/text.h"
#include "xml/plain.h"
#include "xml/salvage.h"
#include "xml/strict.h"

namespace sipgeo::xml {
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

Tree parse(Bytes text, bool cut, const Vocabulary& vocabulary, Findings& findings) {
    Tree tree(vocabulary);
    if (parse_plain(text, tree))
        return tree;

    tree = Tree(vocabulary);
    const std::optional<Finding> fault = parse_strictly(text, tree);
    if (!fault)
        return tree;
    if (!cut || fault->rule != Rule::XmlMalformed || !is_at_end(*fault, text))
        findings.add(fault->rule, fault->bytes, fault->detail);

    tree = Tree(vocabulary);
    if (const std::optional<Bytes> tag = salvage(text, tree))
        findings.add_once(Rule::XmlLimitExceeded, *tag, too_deep(*tag).detail);
    return tree;
}

} // namespace sipgeo::xml
