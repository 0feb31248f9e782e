// SPDX-License-Identifier: GPL-2.0-or-later
#include "sip/error_codes.h"

#include <algorithm>
#include <span>

namespace sipgeo::sip {
namespace {

constexpr auto kDraft08Errors = std::to_array<ErrorCode>({
    {1, "Location format not supported"},
    {2, "Coordinates wanted"},
    {3, "Civic location wanted"},
    {4, "Cannot parse the location"},
    {5, "Location not found"},
    {6, "Conflicting locations"},
    {7, "Incomplete location"},
    {8, "Cannot dereference"},
    {9, "Dereference denied"},
    {10, "Dereference timed out"},
    {11, "Location server overloaded"},
    {20, "sip URI wanted"},
    {21, "sips URI wanted"},
    {22, "pres URI wanted"},
});

constexpr auto kDraft13Errors = std::to_array<ErrorCode>({
    {100, "Cannot process the location"},
    {200, "Retry later with the same data"},
    {300, "Retry with a fresh location"},
    {400, "Permission needed"},
    {500, "Location denied"},
});

Bytes look_up(std::span<const ErrorCode> table, unsigned code) {
    const auto found = std::ranges::find(table, code, &ErrorCode::code);
    return found == table.end() ? Bytes() : found->name;
}

/// -09 renumbered 1 to 11 as 100 to 110, and 20 to 22 as 120 to 122.
Bytes draft09_meaning(unsigned code) {
    return look_up(kDraft08Errors, code < 119 ? code - 99 : code - 100);
}

} // namespace

Bytes error_meaning(Dialect dialect, unsigned code) {
    switch (dialect) {
    case Dialect::Rfc:
        return look_up(kRegisteredErrors, code);
    case Dialect::Draft04:
        return {};
    case Dialect::Draft07:
        return code == 710 || code == 711 ? Bytes() : look_up(kDraft08Errors, code - 700);
    case Dialect::Draft08:
        return look_up(kDraft08Errors, code);
    case Dialect::Draft09:
        return draft09_meaning(code);
    case Dialect::Draft13:
        return look_up(kDraft13Errors, code);
    }
    return {};
}

unsigned effective_code(unsigned code) {
    for (const unsigned candidate : {code, code / 100 * 100})
        if (!look_up(kRegisteredErrors, candidate).empty())
            return candidate;
    return kCannotProcess;
}

} // namespace sipgeo::sip
