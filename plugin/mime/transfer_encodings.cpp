// SPDX-License-Identifier: GPL-2.0-or-later
#include "mime/transfer_encodings.h"

#include "base/number.h"
#include "base/text.h"

#include <glib.h>

namespace sipgeo::mime {

Decoded decode_base64(Bytes text) {
    // GLib skips a stray character, which would shift every later bit without a word.
    std::string letters;
    const Bytes data = until(text, "=");
    for (const char c : data) {
        if (is_alnum(c) || c == '+' || c == '/')
            letters += c;
        else if (c == '-' || c == '_')
            letters += c == '-' ? '+' : '/';
        else if (!is_space(c))
            return {{}, Decoding::Corrupt};
    }
    if (after(text, data).find_first_not_of("= \t\r\n") != Bytes::npos)
        return {{}, Decoding::Corrupt};

    const size_t size = letters.size() * 3 / 4;
    const Decoding outcome = letters.size() % 4 == 1 ? Decoding::EndedEarly : Decoding::Whole;
    letters.append(4 - letters.size() % 4, 'A');
    gsize ignored = 0;
    g_base64_decode_inplace(letters.data(), &ignored);
    letters.resize(size);
    return {std::move(letters), outcome};
}

Decoded decode_quoted_printable(Bytes text) {
    std::string out;
    while (!text.empty()) {
        const Bytes plain = text.substr(0, text.find('='));
        out += plain;
        if (plain.size() == text.size())
            break;
        text.remove_prefix(plain.size() + 1);
        const Bytes padding = leading(text, [](char c) { return c == ' ' || c == '\t'; });
        const Bytes rest = after(text, padding);
        if (const auto byte = text.size() >= 2 ? parse_unsigned(text.substr(0, 2), 16) : std::nullopt) {
            out += static_cast<char>(*byte);
            text.remove_prefix(2);
        } else if (rest.empty() || rest.front() == '\r' || rest.front() == '\n') {
            take_line(text);
        } else {
            out += '=';
        }
    }
    return {std::move(out)};
}

Decoded decode_chunked(Bytes body) {
    Decoded result{{}, Decoding::EndedEarly};
    while (!body.empty()) {
        const auto size = parse_unsigned(trim(until(take_line(body), ";")), 16);
        if (!size || *size == 0) {
            result.outcome = size ? Decoding::Whole : Decoding::Corrupt;
            break;
        }
        const Bytes chunk = body.substr(0, *size);
        result.data += chunk;
        body.remove_prefix(chunk.size());
        take_line(body);
    }
    return result;
}

} // namespace sipgeo::mime
