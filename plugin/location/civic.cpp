// SPDX-License-Identifier: GPL-2.0-or-later
#include "location/civic.h"

#include "base/text.h"
#include "location/address_order.h"

#include <array>

namespace sipgeo::location {

using enum CivicType;

namespace {

/// What a database holds where nobody filled a field in.
bool is_placeholder(Bytes text, Bytes country) {
    // None is a town in Piedmont.
    return (iequals(text, "none") && !iequals(country, "IT")) ||
           is_any_of(text, {"", "-", "?", "n/a", "null", "unknown", "not found", "not available", "undefined",
                            "tbd"});
}

} // namespace

Bytes Civic::value(CivicType type) const {
    const auto found = std::ranges::find(elements, type, &CivicElement::type);
    return found == elements.end() ? Bytes() : found->text.value;
}

std::string describe(CivicType type) {
    static constexpr auto kLabels = std::to_array<std::pair<CivicType, Bytes>>({
#define CIVIC(id, element, field, ns, place, label) {id, label},
#include "catalogue/civic.def"
#undef CIVIC
        {Other, "Extension"},
    });
    std::string text(std::ranges::find(kLabels, type, &std::pair<CivicType, Bytes>::first)->second);
    text.front() = to_lower(text.front());
    return text;
}

bool finds_a_place(const Civic& civic) {
    const auto has_any = [&](std::initializer_list<CivicType> types) {
        return std::ranges::any_of(
            types, [&](CivicType type) { return !is_placeholder(civic.value(type), civic.value(Country)); });
    };
    // Without RD, A6 is the street or a Japanese block; beside RD, it is an area.
    const Bytes country = civic.value(Country);
    const bool is_city_state = is_any_of(country, {"MC", "SG", "VA", "GI", "MO", "HK"});
    // Elsewhere A1 can be a city, such as Berlin or Tokyo.
    const bool has_wide_states =
        is_any_of(country, {"US", "CA", "AU"}) && !is_any_of(civic.value(A1), {"DC", "ACT"});
    const bool has_area = is_city_state || (has_any({A1}) && !has_wide_states) ||
                          has_any({A2, A3, A4, A5, Pcn, Pc}) || (has_any({Rd}) && has_any({A6}));
    // Some countries number the houses of a quarter, and some have a postcode for every few houses.
    const bool number_finds =
        has_any({Hno}) && ((is_any_of(country, {"JP", "KR"}) && has_any({A4, A5})) ||
                           (is_any_of(country, {"GB", "IE", "NL", "SG"}) && has_any({Pc})));
    // "Building 4" may be anywhere in the town.
    const bool names_building = contains(civic.value(Bld), ' ') &&
                                std::ranges::none_of(civic.value(Bld), is_digit) &&
                                !istarts_with(civic.value(Bld), "Building ") && has_any({Pc});
    return !civic.line.empty() && has_area &&
           (has_any({Rd, A6, Lmk, Lmkp}) || counts_blocks(civic) || number_finds || names_building);
}

} // namespace sipgeo::location
