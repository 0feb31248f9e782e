// SPDX-License-Identifier: GPL-2.0-or-later
#include "http/message.h"

#include "base/number.h"
#include "base/text.h"

namespace sipgeo::http {
namespace {

/// All that is read is Content-*, Host, Location and Transfer-Encoding, with SIP's short forms c, e and l.
constexpr CharSet kUnreadInitials =
    CharSet::of([](char c) { return is_letter(c) && !contains("cehlt", to_lower(c)); });

/// The next run between blanks; empty if none is left.
Bytes take_word(Bytes& rest) {
    rest = trim_start(rest);
    const Bytes word = until(rest, " ");
    rest.remove_prefix(word.size());
    return trim_end(word);
}

} // namespace

std::optional<Message> read_message(const Payload& payload) {
    Bytes rest = payload.bytes;
    const Bytes line = take_line(rest);
    Bytes words = trim_end(line);
    const Bytes first = take_word(words);
    const Bytes second = take_word(words);
    Message message;
    if (first.starts_with("HTTP/1") && second.size() == 3)
        message.status = static_cast<unsigned>(parse_unsigned(second).value_or(0));
    const bool is_request = trim_start(words.substr(words.rfind(' ') + 1)).starts_with("HTTP/1");
    if (message.status == 0 && !is_request)
        return std::nullopt;

    const bool headers_whole = mime::take_headers(rest, message.headers, kUnreadInitials);
    if (message.status == 0) {
        message.method = first;
        message.uri = second.starts_with('/')
                          ? concat("http://", message.headers.value(header::kHost), second)
                          : std::string(second);
    }
    const bool chunked = message.headers.has(header::kTransferEncoding);
    const auto length =
        chunked ? std::nullopt : parse_unsigned(message.headers.value(header::kContentLength));
    message.body = rest.substr(0, length.value_or(is_request && !chunked ? 0 : rest.size()));
    // The answer to HEAD, and a 304, give a length and no body.
    const bool is_short = length && *length > rest.size() && (!rest.empty() || payload.uncaptured > 0);
    message.cut = !headers_whole || (length ? is_short : payload.uncaptured > 0);
    message.bytes = through(line, message.body);
    return message;
}

} // namespace sipgeo::http
