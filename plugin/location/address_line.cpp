// SPDX-License-Identifier: GPL-2.0-or-later
#include "base/text.h"
#include "location/address_order.h"
#include "location/countries.h"

#include <utility>

namespace sipgeo::location {
namespace {

struct Word {
    CivicType type;
    /// It follows the word before after a blank, and not after a comma.
    bool joins = false;
};

using enum CivicType;

constexpr auto kLine = std::to_array<Word>({
    {Nam},       {Lmk},        {Lmkp},     {Bld},       {Flr},       {Unit},      {Room},      {Seat},
    {Loc},       {Pn},         {Mp},       {Hnp},       {Hno, true}, {Hns, true}, {Prm, true}, {Prd, true},
    {Stp, true}, {Stps, true}, {Rd, true}, {Sts, true}, {Pod, true}, {Pom, true}, {Rdsec},     {Rdbr},
    {Rdsubbr},   {Pobox},      {A6},       {A5},        {A4},        {A3},        {Pcn},       {A2},
    {A1},        {Pc, true},   {Addcode},  {Country},
});

/// Where a short line looks for its town, and for a landmark if it has no street.
constexpr std::array kTowns{A3, Pcn, A4, A2, A5, Pc, A1};
constexpr std::array kLandmarks{Rd, Lmk, Lmkp, Bld, Nam};

/// What a short line can do without, from the most useful to the least.
constexpr std::array kDispensable{Flr, Unit, Room, A1, Lmk,  Bld, Pc,   Country, A4,    Pcn,
                                  A3,  Nam,  Loc,  A5, Lmkp, A6,  Seat, A2,      Pobox, Addcode};

constexpr Bytes kEllipsis = "…";

std::string to_line(const AddressParts& parts) {
    std::string line;
    bool group_begun = false;
    for (const Word& word : kLine) {
        group_begun = group_begun && word.joins;
        if (!parts[word.type].empty())
            append_item(line, std::exchange(group_begun, true) ? " " : ", ", parts[word.type]);
    }
    return line;
}

/// Like shorten(), with the ellipsis counted.
std::string clip(Bytes text, size_t most_bytes) {
    if (text.size() <= most_bytes)
        return std::string(text);
    return most_bytes < kEllipsis.size() ? "" : shorten(text, most_bytes - kEllipsis.size());
}

} // namespace

std::string address_line(const Civic& civic) {
    std::string line = to_line(arrange(civic));
    return line == civic.value(Country) && means_unknown(line) ? "" : line;
}

std::string short_line(const Civic& civic, size_t most_bytes) {
    if (std::string whole = printable(civic.line); whole.size() <= most_bytes)
        return whole;
    AddressParts kept = arrange(civic);
    for (const Word& word : kLine)
        kept[word.type] = printable(kept[word.type]);
    const auto first_of = [&](const auto& types) {
        const auto found = std::ranges::find_if(types, [&](CivicType type) { return !kept[type].empty(); });
        return found != types.end() ? *found : Other;
    };
    // In Japan A2 is the city, and A3 its ward (RFC 4776 §3.4).
    const CivicType town = iequals(civic.value(Country), "JP") && !kept[A2].empty() ? A2 : first_of(kTowns);
    const CivicType landmark = first_of(kLandmarks);
    AddressParts spare;
    for (const CivicType type : kDispensable)
        if (type != town && type != landmark)
            std::swap(spare[type], kept[type]);

    const auto fits = [&] { return to_line(kept).size() + kEllipsis.size() <= most_bytes; };
    if (!fits()) {
        // Neither of the two may crowd the other out.
        const std::string area = std::exchange(kept[town], {});
        const std::string street = to_line(kept);
        const size_t room = most_bytes - std::min<size_t>(most_bytes, street.empty() || area.empty() ? 0 : 2);
        const std::string tail = clip(area, room - std::min(street.size(), room / 2));
        std::string line = clip(street, room - tail.size());
        append_item(line, ", ", tail);
        return line;
    }
    for (const CivicType type : kDispensable) {
        if (spare[type].empty())
            continue;
        kept[type] = spare[type];
        if (!fits())
            kept[type].clear();
    }
    const std::string line = to_line(kept);
    return line.empty() ? clip(printable(civic.line), most_bytes) : concat(line, kEllipsis);
}

} // namespace sipgeo::location
