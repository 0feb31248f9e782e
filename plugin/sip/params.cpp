// SPDX-License-Identifier: GPL-2.0-or-later
#include "sip/params.h"

#include "base/text.h"

namespace sipgeo::sip {
namespace {

bool is_token_char(char c) {
    return is_alnum(c) || contains("-.!%*_+`'~", c);
}

bool is_host_or_token_char(char c) {
    return is_token_char(c) || contains("[:]", c);
}

size_t closing_quote(Bytes text, size_t open) {
    for (size_t at = open + 1; at < text.size(); at += text[at] == '\\' ? 2 : 1)
        if (text[at] == '"')
            return at;
    return Bytes::npos;
}

size_t closing_bracket(Bytes text, size_t open) {
    const size_t at =
        open + 1 + leading(text.substr(open + 1), [](char c) { return c != '<' && c != '>'; }).size();
    return at < text.size() && text[at] == '>' ? at : Bytes::npos;
}

} // namespace

bool is_token(Bytes text) {
    return made_of(text, is_token_char);
}

// A quote or a bracket that is never closed is an ordinary character, so that it hides no later item.
std::vector<Bytes> split_list(Bytes text, char separator) {
    std::vector<Bytes> items;
    size_t start = 0;
    bool quotes_close = true;
    for (size_t at = 0; at < text.size(); ++at) {
        size_t close = Bytes::npos;
        if (text[at] == separator) {
            items.push_back(trim(text.substr(start, at - start)));
            start = at + 1;
        } else if (text[at] == '<') {
            close = closing_bracket(text, at);
        } else if (text[at] == '"' && quotes_close) {
            close = closing_quote(text, at);
            quotes_close = close != Bytes::npos;
        }
        if (close != Bytes::npos)
            at = close;
    }
    items.push_back(trim(text.substr(start)));
    return items;
}

bool is_quoted(Bytes text) {
    return text.starts_with('"') && closing_quote(text, 0) == text.size() - 1;
}

Bytes strip_quotes(Bytes text) {
    return is_quoted(text) ? text.substr(1, text.size() - 2) : text;
}

std::string unquote(Bytes text) {
    std::string out;
    const bool quoted = is_quoted(text);
    for (text = strip_quotes(text); !text.empty(); text.remove_prefix(1)) {
        if (quoted && text.front() == '\\')
            text.remove_prefix(1);
        out += text.front();
    }
    return out.find_first_of("\r\n") == std::string::npos ? out : collapse(out);
}

Param::Param(Bytes text)
    : bytes(text), name(trim(text.substr(0, text.find('=')))), value(trim(past(text, '='))) {}

bool Param::well_formed() const {
    return is_token(name) && (name == bytes || is_quoted(value) || made_of(value, is_host_or_token_char));
}

std::string Param::text() const {
    return collapse(name == bytes ? std::string(name) : concat(name, "=", value));
}

Parameterised::Parameterised(Bytes text) {
    const std::vector<Bytes> items = split_list(text, ';');
    head = items.front();
    params = std::vector<Param>(items.begin() + 1, items.end());
}

const Param* Parameterised::find(Bytes name) const {
    const auto found =
        std::ranges::find_if(params, [name](const Param& param) { return iequals(param.name, name); });
    return found == params.end() ? nullptr : &*found;
}

Bytes Parameterised::value(Bytes name) const {
    const Param* param = find(name);
    return param != nullptr ? strip_quotes(param->value) : Bytes();
}

} // namespace sipgeo::sip
