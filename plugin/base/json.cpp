// SPDX-License-Identifier: GPL-2.0-or-later
#include "base/json.h"

#include "base/text.h"

namespace sipgeo {
namespace {

/// Takes the string at the start of `rest`, and gives what is between its quotes.
Bytes take_string(Bytes& rest) {
    size_t end = 1;
    while (end < rest.size() && rest[end] != '"')
        end += rest[end] == '\\' ? 2 : 1;
    const Bytes inside = rest.substr(1, end - 1);
    rest.remove_prefix(std::min(end + 1, rest.size()));
    return inside;
}

} // namespace

std::string json_string(Bytes text) {
    constexpr Bytes kHex = "0123456789abcdef";
    std::string out = "\"";
    for (const char c : text) {
        const auto byte = static_cast<unsigned char>(c);
        if (byte < 0x20)
            out += {'\\', 'u', '0', '0', kHex[byte / 16], kHex[byte % 16]};
        else if (c == '"' || c == '\\')
            out += {'\\', c};
        else
            out += c;
    }
    return out += '"';
}

std::optional<Bytes> json_member(Bytes object, Bytes name) {
    Bytes rest = trim(object);
    if (!rest.starts_with('{') || !rest.ends_with('}'))
        return std::nullopt;
    std::optional<Bytes> value;
    int count = 0;
    for (int depth = 0; !rest.empty();) {
        if (!rest.starts_with('"')) {
            depth += contains("{[", rest.front()) ? 1 : contains("}]", rest.front()) ? -1 : 0;
            rest.remove_prefix(1);
        } else if (take_string(rest) == name && depth == 1 && trim_start(rest).starts_with(':')) {
            ++count;
            rest = trim_start(past(rest, ':'));
            if (rest.starts_with('"'))
                value = take_string(rest);
        }
    }
    return count == 1 ? value : std::nullopt;
}

} // namespace sipgeo
