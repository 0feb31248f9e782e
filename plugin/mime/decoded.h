// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include <cstdint>
#include <string>

namespace sipgeo::mime {

enum class Decoding : uint8_t { Whole, EndedEarly, Corrupt, TooLarge };

/// What undoing an encoding gave, as far as it went.
struct Decoded {
    std::string data;
    Decoding outcome = Decoding::Whole;
};

} // namespace sipgeo::mime
