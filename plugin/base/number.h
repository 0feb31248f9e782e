// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <cstdint>
#include <optional>
#include <string>

// Wireshark calls setlocale(), so strtod and printf would use a decimal comma for some users.
namespace sipgeo {

/// The whole of `text` as a finite xs:double.
std::optional<double> parse_double(Bytes text);

/// The whole of `text` as decimal digits.
std::optional<uint64_t> parse_unsigned(Bytes text, int base = 10);

/// To fifteen digits, which hides the noise of arithmetic.
std::string format_significant(double value);

/// `value` to at most `decimals` places, without trailing zeros.
std::string format_rounded(double value, int decimals);

} // namespace sipgeo
