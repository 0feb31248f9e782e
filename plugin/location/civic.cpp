// SPDX-License-Identifier: GPL-2.0-or-later
#include "location/civic.h"

#include "base/text.h"

#include <array>

namespace sipgeo::location {
namespace {

struct Word {
    CivicType type;
    /// It follows the word before after a blank, and not after a comma.
    bool joins = false;
    /// What a bare number is.
    Bytes label{};
};

using enum CivicType;

constexpr auto kLine = std::to_array<Word>({
    {Nam},
    {Lmk},
    {Lmkp},
    {Bld, false, "Building "},
    {Flr, false, "Floor "},
    {Unit, false, "Unit "},
    {Room, false, "Room "},
    {Seat, false, "Seat "},
    {Loc},
    {Pn, false, "Post "},
    {Mp, false, "Milepost "},
    {Hnp},
    {Hno, true},
    {Hns, true},
    {Prm, true},
    {Prd, true},
    {Stp, true},
    {Stps, true},
    {Rd, true},
    {Sts, true},
    {Pod, true},
    {Pom, true},
    {Rdsec, false, "Section "},
    {Rdbr},
    {Rdsubbr},
    {Pobox, false, "PO Box "},
    {A6},
    {A5},
    {A4},
    {A3},
    {Pcn},
    {A2},
    {A1},
    {Pc, true},
    {Addcode},
    {Country},
});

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

std::string address_line(const Civic& civic) {
    std::array<Bytes, kCivicTypes> first{};
    for (auto element = civic.elements.rbegin(); element != civic.elements.rend(); ++element)
        first.at(static_cast<size_t>(element->type)) = element->text.value;
    // Before RFC 5139 brought RD, the street was sent in A6.
    const bool street_in_a6 = civic.value(Rd).empty();
    std::string line;
    bool group_begun = false;
    for (const Word& word : kLine) {
        const Bytes text = first.at(static_cast<size_t>(word.type == Rd && street_in_a6 ? A6 : word.type));
        group_begun = group_begun && word.joins;
        if (text.empty() || (word.type == A6 && street_in_a6) ||
            (word.type == Pcn && text == civic.value(A3)))
            continue;
        const bool explains_itself = contains(text, ' ') && is_letter(text.front());
        append_item(line, group_begun ? " " : ", ", concat(explains_itself ? "" : word.label, text));
        group_begun = true;
    }
    return line;
}

} // namespace sipgeo::location
