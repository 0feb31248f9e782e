// SPDX-License-Identifier: GPL-2.0-or-later
#include "location/civic_reader.h"

#include "base/text.h"
#include "location/address_order.h"
#include "location/countries.h"
#include "location/namespaces.h"

#include <array>
#include <bitset>
#include <limits>
#include <utility>

namespace sipgeo::location {
namespace {

using enum CivicType;

struct Registration {
    CivicType type;
    Bytes element;
    const xml::Ns* ns;
    /// In the order of the schemas.
    size_t place;

    /// It is one of RFC 5139's own elements, which may come once and in order.
    [[nodiscard]] bool is_base() const { return ns == &ns::kCivicAddr; }
};

constexpr auto kRegistered = std::to_array<Registration>({
#define CIVIC(id, element, field, space, place, label) {id, element, &ns::space, place},
#include "catalogue/civic.def"
#undef CIVIC
});

constexpr Registration kUnregistered{Other, {}, nullptr, std::numeric_limits<size_t>::max()};

bool is_in_base(const xml::Element& element) {
    return element.is_in(ns::kCivicAddr) || element.is_in(ns::kCivicLoc);
}

const Registration& identify(xml::Reader& reader, const xml::Element& element) {
    const auto found =
        std::ranges::find_if(kRegistered, [&](const Registration& row) { return is(element, row.element); });
    const Registration& known = found != kRegistered.end() ? *found : kUnregistered;
    if (is_in_base(element) && !known.is_base())
        reader.findings.add(Rule::CivicUnknown, element.start_tag,
                            concat(quote(element.name), " is not an element of the civicAddr namespace"));
    else if (known.ns != nullptr)
        reader.expect(element, *known.ns);
    return known;
}

bool qualifies_street(CivicType type) {
    return type == Prm || type == Prd || type == Sts || type == Pod || type == Pom;
}

void check_value(const CivicElement& element, const Civic& civic, bool legacy, Findings& findings) {
    const Text& text = element.text;
    const bool has_street = !civic.value(Rd).empty();
    if (element.type == Country && !is_country_code(text.value))
        findings.add(Rule::CivicCountry, text.bytes,
                     concat("country ", quote(text.value),
                            means_unknown(text.value) ? " means unknown, and names no place"
                                                      : " is not an ISO 3166-1 code in two capitals"));
    if (element.type == A1 && civic.value(Country) == "US" && text.value.size() != 2 && !legacy)
        findings.add(Rule::CivicState, text.bytes,
                     concat("A1 ", quote(text.value), " is not a two-letter state code"));
    if (element.type == A6 && !has_street && !legacy && !counts_blocks(civic))
        findings.add(Rule::CivicA6Street, text.bytes,
                     concat("A6 ", quote(text.value), " comes without RD; taken as the street"));
    if (qualifies_street(element.type) && !has_street && civic.value(A6).empty() &&
        !findings.has(Rule::CivicQualifier))
        findings.add(Rule::CivicQualifier, text.bytes,
                     concat(element.name, " ", quote(text.value), " qualifies RD, and there is none"));
}

void read_elements(xml::Reader& reader, const xml::Element& address, bool legacy, Civic& civic) {
    Findings& findings = reader.findings;
    std::bitset<kCivicTypes> seen;
    const xml::Element* furthest = nullptr;
    size_t furthest_place = 0;
    bool order_reported = legacy;
    for (const xml::Element& element : address.children) {
        // A cut may have taken the end of its name, or its namespace.
        if (element.end == xml::End::Cut)
            break;
        const Registration& known = identify(reader, element);
        const CivicType type = known.type;
        if (known.is_base() && seen[static_cast<size_t>(type)])
            findings.add(Rule::CivicDuplicate, element.bytes,
                         concat(element.name, " is repeated; the first is used"));
        else if (known.is_base() && known.place < furthest_place && !std::exchange(order_reported, true))
            findings.add(Rule::CivicOrder, element.start_tag,
                         concat(element.name, " belongs before ", quote(furthest->name)));
        seen.set(static_cast<size_t>(type));
        if (known.place >= furthest_place && (known.is_base() || !element.is_in(ns::kCivicAddr))) {
            furthest = &element;
            furthest_place = known.place;
        }

        if (const auto lang = type == Country || type == Plc ? element.attribute("xml:lang") : std::nullopt)
            findings.add(Rule::CivicLang, lang->bytes,
                         concat(element.name, " is a code, and takes no xml:lang"));
        if (!element.children.empty())
            findings.add(Rule::CivicExtType, element.bytes,
                         concat(quote(element.name), " holds elements, and not simple text"));
        std::optional<Text> text = element.value();
        if (!text || text->value.empty())
            continue;
        // ELIN is a number to call back, and no part of the address.
        if (type == Other && is_in_base(element) && element.name != "ELIN")
            findings.add(Rule::CivicUnread, text->bytes,
                         concat(quote(text->value), " is left out of the address: no element is called ",
                                quote(element.name)));
        civic.elements.push_back({type, element.bytes, element.name, std::move(*text)});
    }
}

} // namespace

std::optional<Civic> read_civic(xml::Reader& reader, const xml::Element& element) {
    if (!is(element, "civicAddress"))
        return std::nullopt;
    reader.expect(element, ns::kCivicAddr);
    const bool legacy = element.is_in(ns::kCivicLoc);
    Civic civic;
    civic.bytes = element.bytes;
    civic.lang = element.attribute("xml:lang");
    civic.elements.reserve(element.children.size());
    read_elements(reader, element, legacy, civic);
    if (element.end == xml::End::Cut)
        return civic;

    std::bitset<kCivicTypes> checked;
    for (const CivicElement& part : civic.elements)
        if (!checked[static_cast<size_t>(part.type)]) {
            checked.set(static_cast<size_t>(part.type));
            check_value(part, civic, legacy, reader.findings);
        }
    civic.line = address_line(civic);
    return civic;
}

CivicType civic_type(Bytes name) {
    const auto found = std::ranges::find(kRegistered, name, &Registration::element);
    return found != kRegistered.end() ? found->type : Other;
}

} // namespace sipgeo::location
