// SPDX-License-Identifier: GPL-2.0-or-later
#include "base/text.h"

#include <glib.h>

#include <cstring>

namespace sipgeo {
namespace {

bool is_plain_ascii(char c) {
    return c >= ' ' && c <= '~';
}

bool steers_display(gunichar c) {
    const bool control = c < 0x20 || (c >= 0x7f && c <= 0x9f);
    const bool breaks_or_reorders = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    return control || breaks_or_reorders;
}

} // namespace

Bytes take_line(Bytes& rest) {
    const Bytes line = leading(rest, [](char c) { return c != '\r' && c != '\n'; });
    rest.remove_prefix(line.size());
    rest.remove_prefix(rest.starts_with("\r\n") ? 2 : std::min<size_t>(1, rest.size()));
    return line;
}

std::vector<Bytes> split(Bytes text, Bytes separators) {
    constexpr size_t kUsualCount = 4;
    std::vector<Bytes> items = reserved<Bytes>(text.empty() ? 0 : kUsualCount);
    const CharSet separates(separators);
    while (!text.empty()) {
        const Bytes item = leading(text, [&](char c) { return !separates(c); });
        if (const Bytes trimmed = trim(item); !trimmed.empty())
            items.push_back(trimmed);
        text.remove_prefix(std::min(item.size() + 1, text.size()));
    }
    return items;
}

std::string lower(Bytes text) {
    std::string out(text);
    for (char& c : out)
        c = to_lower(c);
    return out;
}

std::string collapse(Bytes text) {
    text = trim(text);
    if (is_plain(text, '!'))
        return std::string(text);
    std::string out;
    while (!text.empty()) {
        const Bytes word = leading(text, [](char c) { return !is_space(c); });
        append_item(out, " ", word);
        text = trim_start(text.substr(word.size()));
    }
    return out;
}

// g_uri_unescape_segment() refuses the whole string for one stray '%'.
std::string percent_decode(Bytes text) {
    if (!contains(text, '%'))
        return std::string(text);
    std::string out;
    for (size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '%' && i + 2 < text.size() && g_ascii_isxdigit(text[i + 1]) &&
            g_ascii_isxdigit(text[i + 2])) {
            out +=
                static_cast<char>(g_ascii_xdigit_value(text[i + 1]) * 16 + g_ascii_xdigit_value(text[i + 2]));
            i += 2;
        } else {
            out += text[i];
        }
    }
    return out;
}

std::string join(std::initializer_list<Bytes> pieces) {
    size_t size = 0;
    for (const Bytes piece : pieces)
        size += piece.size();
    std::string out(size, '\0');
    char* at = out.data();
    for (const Bytes piece : pieces)
        at += piece.copy(at, piece.size());
    return out;
}

bool is_plain(Bytes text, unsigned char lowest) {
    uint64_t word = 0;
    if (text.size() < sizeof word)
        return std::ranges::all_of(text, [lowest](unsigned char c) { return c >= lowest && c <= '~'; });
    // Eight bytes at a time: one out of range sets its top bit in one of the three terms.
    constexpr uint64_t kOnes = 0x0101010101010101U;
    uint64_t outside = 0;
    for (size_t at = 0; at < text.size(); at += sizeof word) {
        std::memcpy(&word, text.data() + std::min(at, text.size() - sizeof word), sizeof word);
        outside |= word | (word + kOnes) | (word - kOnes * lowest);
    }
    return (outside & kOnes * 0x80) == 0;
}

std::string printable(Bytes text) {
    std::string out;
    while (!text.empty()) {
        size_t size = leading(text, is_plain_ascii).size();
        if (size == 0) {
            const gunichar c = g_utf8_get_char_validated(text.data(), static_cast<gssize>(text.size()));
            if (g_unichar_validate(c) != FALSE && !steers_display(c))
                size = static_cast<size_t>(g_unichar_to_utf8(c, nullptr));
        }
        if (size == 0) {
            constexpr Bytes kHex = "0123456789abcdef";
            const auto byte = static_cast<unsigned char>(text.front());
            out += {'\\', 'x', kHex[byte / 16], kHex[byte % 16]};
            text.remove_prefix(1);
        } else {
            out += text.substr(0, size);
            text.remove_prefix(size);
        }
    }
    return out;
}

std::string shorten(Bytes text, size_t size) {
    constexpr size_t kLongestCharacter = 4;
    std::string out = printable(text.substr(0, size + kLongestCharacter));
    if (out.size() <= size)
        return out;
    while ((static_cast<unsigned char>(out[size]) & 0xc0U) == 0x80U)
        --size;
    out.resize(size);
    return out + "…";
}

std::string quote(Bytes text) {
    constexpr size_t kRead = 400;
    constexpr size_t kShown = 56;
    return concat("\"", shorten(collapse(trim(text).substr(0, kRead)), kShown), "\"");
}

void append_item(std::string& list, Bytes separator, Bytes item) {
    if (!list.empty() && !item.empty())
        list += separator;
    list += item;
}

} // namespace sipgeo
