// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "location/civic.h"

#include <array>

/// How the parts of an address are written, where that depends on their words or on the country.
namespace sipgeo::location {

/// The text for each element's place in the line.
class AddressParts {
public:
    std::string& operator[](CivicType type) { return texts_.at(static_cast<size_t>(type)); }
    const std::string& operator[](CivicType type) const { return texts_.at(static_cast<size_t>(type)); }

private:
    std::array<std::string, kCivicTypes> texts_;
};

/// The first element of each type, with its label, and in the place where local custom has it.
AddressParts arrange(const Civic& civic);

/// Whether it goes by Japan's numbered districts and blocks, and not by a street (RFC 4776 §3.4).
bool counts_blocks(const Civic& civic);

} // namespace sipgeo::location
