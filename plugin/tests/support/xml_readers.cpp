// SPDX-License-Identifier: GPL-2.0-or-later
#include "tests/support/xml_readers.h"

#include "base/text.h"
#include "formats/vocabulary.h"
#include "xml/plain.h"
#include "xml/strict.h"

#include <stdexcept>

namespace sipgeo::test {
namespace {

bool same_place(Bytes a, Bytes b) {
    return a.data() == b.data() && a.size() == b.size();
}

bool identical(const xml::Element& a, const xml::Element& b) {
    return same_place(a.name, b.name) && same_place(a.bytes, b.bytes) &&
           same_place(a.start_tag, b.start_tag) && same_place(a.content, b.content) && a.text == b.text &&
           a.end == b.end && a.ns->uri() == b.ns->uri() && a.ns->is_padded() == b.ns->is_padded() &&
           std::ranges::equal(a.children, b.children, identical);
}

} // namespace

bool is_read_as_plain(Bytes text) {
    xml::Tree plain(formats::vocabulary());
    if (!xml::parse_plain(text, plain))
        return false;
    xml::Tree strict(formats::vocabulary());
    if (xml::parse_strictly(text, strict) || !identical(plain.top(), strict.top()))
        throw std::logic_error(concat("libxml2 reads this otherwise: ", text));
    return true;
}

} // namespace sipgeo::test
