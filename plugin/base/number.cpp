// SPDX-License-Identifier: GPL-2.0-or-later
#include "base/number.h"

#include <array>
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

template <class... Options>
std::string format(double value, Options... options) {
    std::array<char, 64> buffer{};
    const auto result = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, options...);
    return {buffer.data(), result.ec == std::errc() ? result.ptr : buffer.data()};
}

} // namespace

std::optional<double> parse_double(Bytes text) {
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    const auto value = parse_whole<double>(text);
    return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<uint64_t> parse_unsigned(Bytes text, int base) {
    return parse_whole<uint64_t>(text, base);
}

std::string format_significant(double value) {
    return format(value, std::chars_format::general, std::numeric_limits<double>::digits10);
}

std::string format_rounded(double value, int decimals) {
    if (!(std::abs(value) < 1e15))
        return format_significant(value);
    std::string text = format(value, std::chars_format::fixed, decimals);
    if (decimals > 0) {
        text.erase(text.find_last_not_of('0') + 1);
        if (text.ends_with('.'))
            text.pop_back();
    }
    return text == "-0" ? "0" : text;
}

} // namespace sipgeo
