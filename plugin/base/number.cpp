// SPDX-License-Identifier: GPL-2.0-or-later
#include "base/number.h"

#include <glib.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <limits>

namespace sipgeo {
namespace {

template <class T, class... Options>
std::optional<T> parse_whole(Bytes text, Options... options) {
    T value{};
    const char* end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value, options...);
    if (result.ec != std::errc() || result.ptr != end)
        return std::nullopt;
    return value;
}

using Digits = std::array<char, 32>;

#ifdef __cpp_lib_to_chars
std::optional<double> parse_decimal(Bytes text) {
    return parse_whole<double>(text);
}

std::string write_significant(double value) {
    Digits buffer{};
    const auto result = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value,
                                      std::chars_format::general, std::numeric_limits<double>::digits10);
    return {buffer.data(), result.ptr};
}
#else
// libc++ has no <charconv> for double, or only on the newest macOS. GLib gives the same, more slowly.
std::optional<double> parse_decimal(Bytes text) {
    // strtod would also take white space, a plus sign and hexadecimal digits.
    if (text.empty() || text.starts_with('+') || text.find_first_not_of("0123456789+-.eE") != Bytes::npos)
        return std::nullopt;
    const std::string terminated(text);
    char* end = nullptr;
    const double value = g_ascii_strtod(terminated.c_str(), &end);
    const bool vanished = errno == ERANGE && value == 0;
    return *end != '\0' || vanished ? std::nullopt : std::optional(value);
}

std::string write_significant(double value) {
    Digits buffer{};
    return g_ascii_formatd(buffer.data(), static_cast<int>(buffer.size()), "%.15g", value);
}
#endif

} // namespace

std::optional<double> parse_double(Bytes text) {
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    const auto value = parse_decimal(text);
    return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<uint64_t> parse_unsigned(Bytes text, int base) {
    return parse_whole<uint64_t>(text, base);
}

std::string format_significant(double value) {
    return write_significant(value);
}

std::string format_rounded(double value, int decimals) {
    int64_t scale = 1;
    for (int i = 0; i < decimals; ++i)
        scale *= 10;
    const double scaled = std::abs(value) * static_cast<double>(scale);
    if (!(scaled < 1e18))
        return format_significant(value);

    // Digits are written from the last to the first, and begin with the first that is not a trailing zero.
    const auto units = static_cast<uint64_t>(std::llround(scaled));
    std::array<char, 24> buffer{};
    char* const end = buffer.data() + buffer.size();
    char* at = end;
    int place = -decimals;
    for (uint64_t rest = units; rest != 0 || place <= 0; rest /= 10, ++place) {
        if (place == 0 && at != end)
            *--at = '.';
        if (place >= 0 || at != end || rest % 10 != 0)
            *--at = static_cast<char>('0' + rest % 10);
    }
    if (value < 0 && units != 0)
        *--at = '-';
    return {at, end};
}

} // namespace sipgeo
