// SPDX-License-Identifier: GPL-2.0-or-later
#include "xml/markup.h"

#include "base/number.h"
#include "base/text.h"

#include <glib.h>

#include <array>

namespace sipgeo::xml {
namespace {

constexpr CharSet kInName = CharSet::of([](char c) { return !is_space(c) && !contains("/<=>", c); });

/// What the reference "&name;" stands for; empty if it is unknown.
std::string referent(Bytes name) {
    static constexpr std::array<std::pair<Bytes, char>, 5> kEntities{
        {{"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}}};
    for (const auto& [entity, character] : kEntities)
        if (name == entity)
            return {character};
    if (!name.starts_with('#'))
        return {};
    const auto code =
        name.starts_with("#x") ? parse_unsigned(name.substr(2), 16) : parse_unsigned(name.substr(1));
    if (!code || *code > 0x10ffff || g_unichar_validate(static_cast<gunichar>(*code)) == FALSE)
        return {};
    std::array<char, 6> utf8{};
    return {utf8.data(), static_cast<size_t>(g_unichar_to_utf8(static_cast<gunichar>(*code), utf8.data()))};
}

} // namespace

// No '<' can be part of a tag, so that is as far as a damaged one reaches.
StartTag::StartTag(Bytes text)
    : text_(text.substr(0, text.find('<', 1))), name_(leading(text_.substr(1), kInName)),
      rest_(after(text_, name_)) {}

std::optional<RawAttribute> StartTag::next_attribute() {
    while (true) {
        rest_.remove_prefix(leading(rest_, [](char c) { return !kInName(c) && c != '>'; }).size());
        const Bytes name = leading(rest_, kInName);
        if (name.empty())
            return std::nullopt;
        rest_ = trim_start(after(rest_, name));
        if (rest_.starts_with('=')) {
            rest_ = trim_start(rest_.substr(1));
            return RawAttribute{name, take_value()};
        }
    }
}

Bytes StartTag::take_value() {
    if (rest_.starts_with('"') || rest_.starts_with('\'')) {
        const char mark = rest_.front();
        rest_.remove_prefix(1);
        if (const size_t close = rest_.find(mark); close != Bytes::npos) {
            const Bytes value = rest_.substr(0, close);
            rest_.remove_prefix(close + 1);
            return value;
        }
    }
    Bytes value = leading(rest_, [](char c) { return !is_space(c) && c != '>'; });
    rest_ = after(rest_, value);
    if (value.ends_with('"') || (value.ends_with('/') && rest_.starts_with('>')))
        value.remove_suffix(1);
    return value;
}

Bytes StartTag::bytes() const {
    return through(text_, rest_.substr(0, 1));
}

Bytes local_name(Bytes qualified_name) {
    return qualified_name.substr(qualified_name.find(':') + 1);
}

std::string resolve_references(Bytes text) {
    std::string out;
    for (size_t mark = 0; (mark = text.find('&')) != Bytes::npos;) {
        out += text.substr(0, mark);
        text.remove_prefix(mark + 1);
        const Bytes name = leading(text, [](char c) { return is_alnum(c) || c == '#'; });
        const std::string value = after(text, name).starts_with(';') ? referent(name) : "";
        out += value.empty() ? "&" : value;
        text.remove_prefix(value.empty() ? 0 : name.size() + 1);
    }
    return out += text;
}

std::optional<Bytes> take_between(Bytes& rest, Bytes open, Bytes close) {
    if (!rest.starts_with(open))
        return std::nullopt;
    rest.remove_prefix(open.size());
    const Bytes inside = rest.substr(0, rest.find(close));
    rest.remove_prefix(std::min(rest.size(), inside.size() + close.size()));
    return inside;
}

std::vector<Bytes> raw_words(Bytes content) {
    std::vector<Bytes> words;
    bool in_word = false;
    while (!content.empty()) {
        if (contains("<]", content.front()) &&
            (take_between(content, "<!--", "-->") || take_between(content, "<?", "?>") ||
             take_between(content, "<![CDATA[", "") || take_between(content, "]]>", "")))
            continue;
        const bool separates = is_space(content.front()) || content.front() == ',';
        const size_t size = separates ? 1 : 1 + until(content.substr(1), " \t\r\n,<]").size();
        if (!separates && !in_word)
            words.push_back(content);
        if (!separates)
            words.back() = through(words.back(), content.substr(0, size));
        in_word = !separates;
        content.remove_prefix(size);
    }
    return words;
}

} // namespace sipgeo::xml
