// SPDX-License-Identifier: GPL-2.0-or-later
#include "xml/charset.h"

#include "base/glib_ptr.h"
#include "base/text.h"
#include "xml/markup.h"

#include <array>
#include <map>

namespace sipgeo::xml {
namespace {

using namespace std::string_view_literals;

constexpr const char* kSourceName = "Location body as UTF-8";
constexpr Bytes kUtf8Mark = "\xef\xbb\xbf";
constexpr Bytes kNoBreakSpace = "\xc2\xa0";

struct Signature {
    Bytes start;
    const char* encoding;
};

constexpr auto kWideSignatures = std::to_array<Signature>({
    {"\xff\xfe\0\0"sv, "UTF-32LE"},
    {"\0\0\xfe\xff"sv, "UTF-32BE"},
    {"\xff\xfe"sv, "UTF-16LE"},
    {"\xfe\xff"sv, "UTF-16BE"},
    {"<\0"sv, "UTF-16LE"},
    {"\0<"sv, "UTF-16BE"},
});

struct Converted {
    std::string text;
    /// How much of the input it stands for.
    size_t read = 0;
    bool failed = false;
};

/// Converts as far as the bytes are valid. A partial character at the end is left out, and is no failure.
Converted convert(Bytes bytes, const char* encoding) {
    gsize read = 0;
    gsize written = 0;
    const auto run = [&](size_t size) {
        return Owned<char>(
            g_convert(bytes.data(), static_cast<gssize>(size), "UTF-8", encoding, &read, &written, nullptr));
    };
    Owned<char> text = run(bytes.size());
    const bool failed = !text;
    if (failed)
        text = run(read);
    return {text ? std::string(text.get(), written) : std::string(), read, failed};
}

/// Windows-1252 is what is sent under the name ISO-8859-1, too. Its five unassigned bytes become control
/// characters, as Windows has it; glibc would refuse the whole text.
std::string from_western(Bytes bytes) {
    static const auto characters = [] {
        std::array<std::string, 256> all;
        for (size_t code = 0; code < all.size(); ++code) {
            const std::string byte(1, static_cast<char>(code));
            const Converted converted = convert(byte, "WINDOWS-1252");
            all.at(code) = converted.failed ? convert(byte, "ISO-8859-1").text : converted.text;
        }
        return all;
    }();
    std::string text;
    for (const char byte : bytes)
        text += characters.at(static_cast<unsigned char>(byte));
    return text;
}

/// Nothing if the encoding is unknown, or the text is not in it.
std::optional<Bytes> from_legacy(Bytes xml, Bytes name, Buffers& buffers) {
    // ISO-2022 stays below 128 too, and gives itself away by its escapes.
    if (is_plain(xml, 0) && !contains(xml, '\x1b'))
        return xml;
    if (is_any_of(name, {"ISO-8859-1", "latin1", "windows-1252", "cp1252"}))
        return buffers.keep(kSourceName, from_western(xml));
    if (!made_of(name, [](char c) { return is_alnum(c) || c == '-' || c == '_'; }))
        return std::nullopt;
    Converted converted = convert(xml, std::string(name).c_str());
    return converted.failed ? std::nullopt
                            : std::optional(buffers.keep(kSourceName, std::move(converted.text)));
}

Bytes declared_encoding(Bytes xml) {
    xml = trim_start(xml);
    if (!xml.starts_with("<?xml"))
        return {};
    StartTag declaration(xml);
    while (const std::optional<RawAttribute> attribute = declaration.next_attribute())
        if (attribute->name == "encoding")
            return attribute->value;
    return {};
}

/// The first byte that is not UTF-8; empty if there is none.
Bytes first_invalid_byte(Bytes text, bool cut) {
    const char* end = nullptr;
    if (is_plain(text, 0))
        return {};
    while (g_utf8_validate_len(text.data(), text.size(), &end) == FALSE) {
        text.remove_prefix(static_cast<size_t>(end - text.data()));
        const bool unfinished = g_utf8_get_char_validated(text.data(), static_cast<gssize>(text.size())) ==
                                static_cast<gunichar>(-2);
        if (text.front() != '\0')
            return cut && unfinished ? Bytes() : text.substr(0, 1);
        text.remove_prefix(1);
    }
    return {};
}

/// Text that is UTF-8 but for a stray byte keeps all its other characters.
std::string with_strays_as_western(Bytes text) {
    std::map<char, std::string> strays;
    std::string out;
    for (Bytes stray; !(stray = first_invalid_byte(text, false)).empty(); text = after(text, stray)) {
        const auto [entry, is_new] = strays.try_emplace(stray.front());
        if (is_new)
            entry->second = from_western(stray);
        out += concat(before(text, stray), entry->second);
    }
    return out += text;
}

/// Web pages indent with no-break spaces, which XML does not allow inside a tag.
std::string with_plain_indents(Bytes text) {
    std::string out;
    for (bool in_indent = true; !text.empty();) {
        const bool replace = in_indent && text.starts_with(kNoBreakSpace);
        out += replace ? ' ' : text.front();
        in_indent = out.back() == '\n' || (in_indent && is_space(out.back()));
        text.remove_prefix(replace ? kNoBreakSpace.size() : 1);
    }
    return out;
}

Bytes without_mark(Bytes text) {
    return text.substr(text.starts_with(kUtf8Mark) ? kUtf8Mark.size() : 0);
}

} // namespace

Bytes to_utf8(Bytes xml, Bytes charset, bool cut, Buffers& buffers, Findings& findings) {
    for (const Signature& signature : kWideSignatures) {
        if (!xml.starts_with(signature.start))
            continue;
        Converted converted = convert(xml, signature.encoding);
        if (converted.failed)
            findings.add(Rule::XmlEncoding, xml.substr(converted.read),
                         concat("From here on the text is not ", signature.encoding));
        return without_mark(buffers.keep(kSourceName, std::move(converted.text)));
    }

    const Bytes named = charset.empty() ? declared_encoding(xml) : charset;
    const Bytes name = xml.starts_with(kUtf8Mark) || named.empty() ? "UTF-8" : named;
    xml = without_mark(xml);
    const bool says_utf8 = is_any_of(name, {"UTF-8", "UTF8"});
    const bool says_wide =
        istarts_with(name, "UTF-16") || istarts_with(name, "UTF-32") || istarts_with(name, "UCS");
    if (!says_utf8 && !says_wide)
        if (const std::optional<Bytes> text = from_legacy(xml, name, buffers))
            return *text;

    const Bytes invalid = first_invalid_byte(xml, cut);
    if (!invalid.empty() || !says_utf8)
        findings.add(Rule::XmlEncoding, invalid.empty() ? name : invalid,
                     concat("The text is not ", quote(name), "; read as UTF-8",
                            invalid.empty() ? "" : ", and where it is not that as Windows-1252"));
    return invalid.empty() ? xml : buffers.keep(kSourceName, with_strays_as_western(xml));
}

Bytes pasted_to_utf8(Bytes xml, Bytes charset, bool cut, Buffers& buffers) {
    Findings ignored;
    // Text in another encoding is hardly ever valid UTF-8, unless it gives itself away by its escapes.
    const bool is_utf8 = first_invalid_byte(xml, cut).empty() && !contains(xml, '\x1b');
    const Bytes text = to_utf8(xml, is_utf8 ? "UTF-8" : charset, cut, buffers, ignored);
    return contains(text, kNoBreakSpace) ? buffers.keep(kSourceName, with_plain_indents(text)) : text;
}

} // namespace sipgeo::xml
