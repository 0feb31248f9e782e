// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

namespace sipgeo {

// The <cctype> functions follow the locale, which Wireshark sets to the user's.
constexpr bool is_space(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}
constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
constexpr char to_lower(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}
constexpr bool is_letter(char c) {
    return to_lower(c) >= 'a' && to_lower(c) <= 'z';
}
constexpr bool is_alnum(char c) {
    return is_letter(c) || is_digit(c);
}

constexpr bool contains(Bytes text, char c) {
    return text.find(c) != Bytes::npos;
}
constexpr bool contains(Bytes text, Bytes part) {
    return text.find(part) != Bytes::npos;
}

/// A test of a character that takes one look, however many it passes.
class CharSet {
public:
    constexpr explicit CharSet(Bytes members) {
        for (const char c : members)
            add(c);
    }

    template <class Test>
    static constexpr CharSet of(Test test) {
        CharSet set{Bytes()};
        for (int code = 0; code <= UINT8_MAX; ++code)
            if (test(static_cast<char>(code)))
                set.add(static_cast<char>(code));
        return set;
    }

    constexpr bool operator()(char c) const { return members_[static_cast<uint8_t>(c)]; }

private:
    constexpr void add(char c) { members_[static_cast<uint8_t>(c)] = true; }

    std::array<bool, UINT8_MAX + 1> members_{};
};

/// The longest start of `text` whose characters all pass `test`.
template <class Test>
constexpr Bytes leading(Bytes text, const Test& test) {
    size_t size = 0;
    while (size < text.size() && test(text[size]))
        ++size;
    return {text.data(), size};
}

/// Whether `text` has characters and they all pass `test`.
template <class Test>
constexpr bool made_of(Bytes text, const Test& test) {
    return !text.empty() && leading(text, test).size() == text.size();
}

constexpr Bytes trim_start(Bytes text) {
    while (!text.empty() && is_space(text.front()))
        text.remove_prefix(1);
    return text;
}

constexpr Bytes trim_end(Bytes text) {
    while (!text.empty() && is_space(text.back()))
        text.remove_suffix(1);
    return text;
}

constexpr Bytes trim(Bytes text) {
    return trim_end(trim_start(text));
}

constexpr bool iequals(Bytes a, Bytes b) {
    return a.size() == b.size() && std::equal(a.begin(), a.end(), b.begin(), [](char x, char y) {
               return x == y || to_lower(x) == to_lower(y);
           });
}

constexpr bool istarts_with(Bytes text, Bytes prefix) {
    return iequals(text.substr(0, prefix.size()), prefix);
}

/// Whether `text` is one of `words`, in any letter case.
inline bool is_any_of(Bytes text, std::initializer_list<Bytes> words) {
    return std::ranges::any_of(words, [text](Bytes word) { return iequals(text, word); });
}

/// `text` up to the first of `stops`, or all of it.
constexpr Bytes until(Bytes text, Bytes stops) {
    // find() is quicker, and most callers have one stop.
    if (stops.size() == 1)
        return text.substr(0, text.find(stops.front()));
    const CharSet is_stop(stops);
    return leading(text, [&is_stop](char c) { return !is_stop(c); });
}

/// What follows the first `mark`; empty where there is none.
constexpr Bytes past(Bytes text, char mark) {
    const size_t at = text.find(mark);
    return text.substr(at == Bytes::npos ? text.size() : at + 1);
}

/// Takes the next line off `rest`, and gives it without its CRLF, LF or CR.
Bytes take_line(Bytes& rest);

/// The non-empty runs between the characters in `separators`, trimmed.
std::vector<Bytes> split(Bytes text, Bytes separators);

std::string lower(Bytes text);

/// Trims, and turns each run of white space into one blank.
std::string collapse(Bytes text);

/// Decodes each valid %XX, and keeps everything else.
std::string percent_decode(Bytes text);

/// Whether it is all from the blank to the tilde, or from `lowest` to the tilde.
bool is_plain(Bytes text, unsigned char lowest = ' ');

/// Valid UTF-8 that cannot steer a terminal or reorder a label: anything else becomes \xNN.
std::string printable(Bytes text);

/// The printable start of `text`, at most `size` bytes and an ellipsis.
std::string shorten(Bytes text, size_t size);

/// A short, quoted sample of packet text for a finding.
std::string quote(Bytes text);

/// A string, or an integer as one.
class Piece {
public:
    explicit Piece(Bytes text) : text_(text) {}
    template <std::integral T>
    explicit Piece(T number) {
        char* const first = digits_.data();
        text_ = Bytes(first, std::to_chars(first, first + digits_.size(), number).ptr);
    }
    Piece(const Piece&) = delete;
    Piece& operator=(const Piece&) = delete;

    [[nodiscard]] Bytes text() const { return text_; }

private:
    std::array<char, 20> digits_;
    Bytes text_;
};

std::string join(std::initializer_list<Bytes> pieces);

/// Joins strings and integers.
template <class... Parts>
std::string concat(const Parts&... parts) {
    return join({Piece(parts).text()...});
}

/// Adds `item` to a list, after `separator` unless it is the first. An empty item adds nothing.
void append_item(std::string& list, Bytes separator, Bytes item);

} // namespace sipgeo
