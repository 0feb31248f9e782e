// SPDX-License-Identifier: GPL-2.0-or-later
#include "pidf/civic_reader.h"

#include "base/text.h"
#include "pidf/registries.h"

#include <array>
#include <bitset>
#include <utility>

namespace sipgeo::pidf {
namespace {

using enum CivicType;

struct Registration {
    Bytes element;
    Ns ns;
};

/// Indexed by CivicType.
constexpr auto kRegistered = std::to_array<Registration>({
#define CIVIC(id, element, field, ns, label) {element, Ns::ns},
#include "pidf/civic.def"
#undef CIVIC
});

bool is_base(CivicType type) {
    return type <= Addcode;
}

CivicType identify(Reader& reader, const Element& element) {
    const auto* known =
        std::ranges::find_if(kRegistered, [&](const Registration& row) { return is(element, row.element); });
    const auto type = static_cast<CivicType>(known - kRegistered.begin());
    const bool in_base_namespace = element.ns->id == Ns::CivicAddr || element.ns->id == Ns::CivicLoc;
    if (in_base_namespace && !is_base(type))
        reader.findings.add(Rule::CivicUnknown, element.start_tag,
                            concat(quote(element.name), " is not an element of the civicAddr namespace"));
    else if (type != Other)
        reader.expect(element, known->ns);
    return type;
}

void check_value(const CivicElement& element, const Civic& civic, bool legacy, Findings& findings) {
    const Text& text = element.text;
    const bool has_street = !civic.value(Rd).empty();
    if (element.type == Country && !is_country_code(text.value))
        findings.add(Rule::CivicCountry, text.bytes,
                     concat("country ", quote(text.value), " is not an ISO 3166-1 code in two capitals"));
    if (element.type == A1 && civic.value(Country) == "US" && text.value.size() != 2 && !legacy)
        findings.add(Rule::CivicState, text.bytes,
                     concat("A1 ", quote(text.value), " is not a two-letter state code"));
    if (element.type == A6 && !has_street && !legacy)
        findings.add(Rule::CivicA6Street, text.bytes,
                     concat("A6 ", quote(text.value), " comes without RD; taken as the street"));
    if (element.type >= Prm && element.type <= Pom && !has_street && civic.value(A6).empty() &&
        !findings.has(Rule::CivicQualifier))
        findings.add(Rule::CivicQualifier, text.bytes,
                     concat(element.name, " ", quote(text.value), " qualifies RD, and there is none"));
}

void read_elements(Reader& reader, const Element& address, bool legacy, Civic& civic) {
    Findings& findings = reader.findings;
    std::bitset<kRegistered.size() + 1> seen;
    const Element* furthest = nullptr;
    CivicType furthest_type = Country;
    bool order_reported = legacy;
    for (const Element& element : address.children) {
        // A cut may have taken the end of its name, or its namespace.
        if (element.end == End::Cut)
            break;
        const CivicType type = identify(reader, element);
        if (is_base(type) && seen[static_cast<size_t>(type)])
            findings.add(Rule::CivicDuplicate, element.bytes,
                         concat(element.name, " is repeated; the first is used"));
        else if (is_base(type) && type < furthest_type && !std::exchange(order_reported, true))
            findings.add(Rule::CivicOrder, element.start_tag,
                         concat(element.name, " belongs before ", quote(furthest->name)));
        seen.set(static_cast<size_t>(type));
        if (type >= furthest_type && (is_base(type) || element.ns->id != Ns::CivicAddr)) {
            furthest = &element;
            furthest_type = type;
        }

        if (const auto lang = type == Country || type == Plc ? element.attribute("xml:lang") : std::nullopt)
            findings.add(Rule::CivicLang, lang->bytes,
                         concat(element.name, " is a code, and takes no xml:lang"));
        if (!element.children.empty())
            findings.add(Rule::CivicExtType, element.bytes,
                         concat(quote(element.name), " holds elements, and not simple text"));
        if (std::optional<Text> text = element.value(); text && !text->value.empty())
            civic.elements.push_back({type, element.name, std::move(*text)});
    }
}

} // namespace

std::optional<Civic> read_civic(Reader& reader, const Element& element) {
    if (!is(element, "civicAddress"))
        return std::nullopt;
    reader.expect(element, Ns::CivicAddr);
    const bool legacy = element.ns->id == Ns::CivicLoc;
    Civic civic;
    civic.bytes = element.bytes;
    civic.lang = element.attribute("xml:lang");
    civic.elements.reserve(element.children.size());
    read_elements(reader, element, legacy, civic);
    if (element.end == End::Cut)
        return civic;

    std::bitset<kRegistered.size() + 1> checked;
    for (const CivicElement& part : civic.elements)
        if (!checked[static_cast<size_t>(part.type)]) {
            checked.set(static_cast<size_t>(part.type));
            check_value(part, civic, legacy, reader.findings);
        }
    civic.line = address_line(civic);
    return civic;
}

} // namespace sipgeo::pidf
