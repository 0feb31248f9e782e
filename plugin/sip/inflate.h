// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <cstdint>
#include <string>

namespace sipgeo::sip {

enum class Decoding : uint8_t { Whole, EndedEarly, Corrupt, TooLarge };

struct Decoded {
    std::string data;
    Decoding outcome = Decoding::Whole;
};

/// Undoes gzip, zlib or bare deflate (RFC 1950 to 1952), and stops as soon as the output passes `limit`.
/// epan's own inflater has no such limit, and zlib is not among the plugin's libraries.
Decoded inflate(Bytes compressed, size_t limit);

} // namespace sipgeo::sip
