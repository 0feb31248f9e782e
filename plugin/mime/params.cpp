// SPDX-License-Identifier: GPL-2.0-or-later
#include "mime/params.h"

#include "base/text.h"

namespace sipgeo::mime {
namespace {

constexpr CharSet kInToken = CharSet::of([](char c) { return is_alnum(c) || contains("-.!%*_+`'~", c); });

bool is_host_or_token_char(char c) {
    return kInToken(c) || contains("[:]", c);
}

size_t closing_quote(Bytes text, size_t open) {
    for (size_t at = open + 1; at < text.size(); at += text[at] == '\\' ? 2 : 1)
        if (text[at] == '"')
            return at;
    return Bytes::npos;
}

size_t closing_bracket(Bytes text, size_t open) {
    return text.substr(0, text.find('<', open + 1)).find('>', open);
}

} // namespace

bool is_token(Bytes text) {
    return made_of(text, kInToken);
}

ListReader::ListReader(Bytes text, char separator)
    : rest_(text), separator_(separator), has_quotes_(contains(text, '"')) {}

// A quote or a bracket that is never closed is an ordinary character, so that it hides no later item.
size_t ListReader::find_separator() {
    size_t separator = rest_.find(separator_);
    for (size_t at = 0; separator != Bytes::npos; ++at) {
        const Bytes stretch = rest_.substr(at, separator - at);
        const size_t opening = has_quotes_ ? until(stretch, "<\"").size() : until(stretch, "<").size();
        if (opening == stretch.size())
            break;
        at += opening;
        const size_t close = rest_[at] == '<' ? closing_bracket(rest_, at) : closing_quote(rest_, at);
        has_quotes_ = has_quotes_ && (rest_[at] == '<' || close != Bytes::npos);
        at = close != Bytes::npos ? close : at;
        if (at > separator)
            separator = rest_.find(separator_, at);
    }
    return separator;
}

std::optional<Bytes> ListReader::next() {
    if (ended_)
        return std::nullopt;
    const size_t separator = find_separator();
    const Bytes item = rest_.substr(0, separator);
    ended_ = separator == Bytes::npos;
    rest_.remove_prefix(item.size() + (ended_ ? 0 : 1));
    return trim(item);
}

std::vector<Bytes> split_list(Bytes text, char separator) {
    std::vector<Bytes> items;
    for (ListReader list(text, separator); const std::optional<Bytes> item = list.next();)
        items.push_back(*item);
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
    : bytes(text), name(until(text, "=")), value(trim(text.substr(std::min(name.size() + 1, text.size())))) {
    name = trim(name);
}

bool Param::well_formed() const {
    return is_token(name) && (name == bytes || is_quoted(value) || made_of(value, is_host_or_token_char));
}

std::string Param::text() const {
    return collapse(name == bytes ? std::string(name) : concat(name, "=", value));
}

Parameterised::Parameterised(Bytes text) {
    ListReader list(text, ';');
    head = list.next().value_or(text);
    while (const std::optional<Bytes> item = list.next())
        params.emplace_back(*item);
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

} // namespace sipgeo::mime
