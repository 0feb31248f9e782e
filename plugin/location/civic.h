// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace sipgeo::location {

enum class CivicType : uint8_t {
#define CIVIC(id, ...) id,
#include "catalogue/civic.def"
#undef CIVIC
    /// An element that is not registered.
    Other,
};

inline constexpr size_t kCivicTypes = static_cast<size_t>(CivicType::Other) + 1;

struct CivicElement {
    CivicType type;
    Bytes bytes;
    Bytes name;
    Text text;
};

struct Civic {
    Bytes bytes;
    std::optional<Text> lang;
    /// In the order sent, without the empty ones.
    std::vector<CivicElement> elements;
    /// The address on one line. Empty if it names no place, or may lack its end.
    std::string line;

    /// The first of that type; empty if there is none.
    [[nodiscard]] Bytes value(CivicType type) const;
};

/// For the middle of a sentence: "floor (FLR)".
std::string describe(CivicType type);

/// From the smallest part to the largest.
std::string address_line(const Civic& civic);

/// The line, printable and in at most `most_bytes`. The least useful parts go first, and number, street and
/// town last; an ellipsis shows that some went.
std::string short_line(const Civic& civic, size_t most_bytes);

/// Whether it has a street or a landmark, and an area smaller than a country to find that in.
bool finds_a_place(const Civic& civic);

} // namespace sipgeo::location
