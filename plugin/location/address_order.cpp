// SPDX-License-Identifier: GPL-2.0-or-later
#include "location/address_order.h"

#include "base/text.h"

namespace sipgeo::location {
namespace {

using enum CivicType;

/// Whether `list`, with each word between blanks, has `word` in any case.
bool is_listed(Bytes word, Bytes list) {
    return !word.empty() && !contains(word, ' ') && contains(list, concat(" ", lower(word), " "));
}

bool has_listed_word(Bytes text, Bytes list) {
    return std::ranges::any_of(split(text, " .,-#"), [&](Bytes word) { return is_listed(word, list); });
}

constexpr Bytes kBuildingWords =
    " building bldg bld block tower house hall wing annex center centre pavilion terminal station hospital "
    "library school hotel theatre theater museum haus gebäude bau turm stiege bâtiment batiment bât tour "
    "edificio torre gebouw ";
constexpr Bytes kIndoorWords =
    " floor fl flr level lvl storey story deck basement mezzanine unit suite ste apartment apt flat lot room "
    "rm "
    "office lab hall lobby ward stock etage étage geschoss og piso piano planta wohnung top tür appartement "
    "appt raum zimmer büro saal salle bureau chambre sala kamer ";

struct Labelled {
    CivicType type;
    Bytes label;
    /// Words by which a value says for itself what it is. Without a list, any phrase does.
    Bytes words{};
};

constexpr auto kLabelled = std::to_array<Labelled>({
    {Bld, "Building ", kBuildingWords},
    {Flr, "Floor ", kIndoorWords},
    {Unit, "Unit ", kIndoorWords},
    {Room, "Room ", kIndoorWords},
    {Seat, "Seat "},
    {Pn, "Post "},
    {Mp, "Milepost "},
    {Rdsec, "Section "},
    {Pobox, "PO Box "},
});

/// "Suite 200" and "2nd floor" do, and "B 12" does not.
bool explains_itself(Bytes text, const Labelled& row) {
    const bool is_phrase = contains(text, ' ') && is_letter(text.front());
    if (row.words.empty())
        return is_phrase && until(text, " ").size() > 1;
    return is_phrase ? has_listed_word(text, row.words)
                     : has_listed_word(text, concat(" ", lower(row.label)));
}

/// These stand before the name in their own languages, and English has next to no use for them.
constexpr Bytes kLeadingTypes =
    " rue ruelle chemin allée allee impasse quai cours chaussée chaussee montée rang voie sentier faubourg "
    "rond-point parvis cité via viale piazza corso calle avenida paseo rua praça ";
/// These lead in French, and follow in English.
constexpr Bytes kSharedTypes =
    " avenue av av. ave boulevard bd bd. boul boul. blvd place pl pl. route rte square passage promenade "
    "esplanade villa ";
constexpr Bytes kFrenchTypesLead = " fr mc be ch lu gp mq gf re yt pm bl mf nc pf wf ";

bool street_type_leads(const Civic& civic, Bytes name) {
    // Grande Rue, and Québec's 5e Avenue.
    const Bytes number = leading(name, is_digit);
    if (is_listed(name, " grand grande gran petite the ") ||
        (!number.empty() && is_listed(name.substr(number.size()), " e re er ème ère st nd rd th ")))
        return false;
    const Bytes country = civic.value(Country);
    const Bytes language = civic.lang ? until(civic.lang->value, "-") : Bytes();
    // The US Postal Service has Rue and Via as suffixes.
    if (iequals(country, "US"))
        return false;
    const bool is_french = is_listed(country, kFrenchTypesLead) ||
                           (iequals(language, "fr") && (country.empty() || iequals(country, "CA"))) ||
                           (iequals(country, "CA") && iequals(civic.value(A1), "QC") && language.empty());
    return is_listed(civic.value(Sts), kLeadingTypes) ||
           (is_french && is_listed(civic.value(Sts), kSharedTypes));
}

/// The first two of its three bytes.
constexpr Bytes kFullWidthDigit = "\xef\xbc";

bool is_numbered(Bytes text) {
    return !text.empty() && (is_digit(text.front()) || text.starts_with(kFullWidthDigit));
}

bool ends_in_digit(Bytes text) {
    constexpr size_t kFullWidthSize = 3;
    return !text.empty() && (is_digit(text.back()) ||
                             (text.size() >= kFullWidthSize &&
                              text.substr(text.size() - kFullWidthSize).starts_with(kFullWidthDigit)));
}

/// District, block and house, from the largest: 4-2-8.
void join_block(AddressParts& parts) {
    std::string block;
    for (const CivicType type : {A5, A6, Hno}) {
        if (type == A5 && !is_numbered(parts[A5]))
            continue;
        append_item(block, ends_in_digit(block) ? "-" : " ", parts[type]);
        parts[type].clear();
    }
    parts[Hno] = std::move(block);
    // The quarter that the numbers count in stands where a street would.
    std::swap(parts[Rd], parts[parts[A5].empty() ? A4 : A5]);
}

} // namespace

bool counts_blocks(const Civic& civic) {
    if (!iequals(civic.value(Country), "JP") || !civic.value(Rd).empty())
        return false;
    const Bytes block = civic.value(A6);
    if (block.empty())
        return is_numbered(civic.value(A5)) && !civic.value(Hno).empty();
    return is_numbered(block);
}

AddressParts arrange(const Civic& civic) {
    AddressParts parts;
    for (const CivicElement& element : civic.elements)
        if (element.type != Other && parts[element.type].empty())
            parts[element.type] = element.text.value;
    for (const Labelled& row : kLabelled)
        if (std::string& text = parts[row.type]; !text.empty() && !explains_itself(text, row))
            text.insert(0, row.label);
    if (parts[Pcn] == parts[A3])
        parts[Pcn].clear();

    if (counts_blocks(civic))
        join_block(parts);
    else if (parts[Rd].empty())
        // Before RFC 5139 brought RD, the street was sent in A6.
        std::swap(parts[Rd], parts[A6]);
    if (!parts[Sts].empty() && parts[Stp].empty() && street_type_leads(civic, parts[Rd]))
        std::swap(parts[Stp], parts[Sts]);
    return parts;
}

} // namespace sipgeo::location
