// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/http_framing.h"

#include "base/number.h"
#include "base/text.h"

#include <algorithm>

namespace sipgeo::wireshark {
namespace {

/// What follows the last chunk and the trailer, if `body` has them.
std::optional<Bytes> after_chunks(Bytes body) {
    while (const auto size = parse_unsigned(trim(until(take_line(body), ";")), 16)) {
        if (*size == 0) {
            while (!take_line(body).empty()) {
            }
            return body;
        }
        body.remove_prefix(std::min<size_t>(*size, body.size()));
        take_line(body);
    }
    return std::nullopt;
}

/// It points into `host`.
address as_stock_address(const Address& host) {
    const Bytes bytes = host.bytes().substr(host.is_ipv4() ? kIpv6Size - kIpv4Size : 0);
    address result{};
    set_address(&result, host.is_ipv4() ? AT_IPv4 : AT_IPv6, static_cast<int>(bytes.size()), bytes.data());
    return result;
}

} // namespace

std::optional<http::Message> take_http_message(Slice& slice) {
    std::optional<http::Message> message = http::read_message({slice.bytes, slice.uncaptured});
    if (!message || !message->headers.has(header::kTransferEncoding))
        return message;
    const std::optional<Bytes> rest = after_chunks(message->body);
    if (!rest || rest->empty())
        return message;
    slice.bytes.remove_suffix(rest->size());
    slice.uncaptured = 0;
    return http::read_message({slice.bytes, slice.uncaptured});
}

Digest digest_of(const Endpoint& end) {
    return digest(end.address ? end.address->bytes() : Bytes(), end.port);
}

Digest connection_of(const Ends& ends, Frame frame) {
    // Without addresses nothing says that two frames belong together.
    if (!ends.source.address || !ends.destination.address)
        return digest(frame);
    const address source = as_stock_address(*ends.source.address);
    const address destination = as_stock_address(*ends.destination.address);
    // TCP's dissector starts a new conversation at a SYN that does not belong to the old one.
    const conversation_t* conversation = find_conversation(frame, &source, &destination, CONVERSATION_TCP,
                                                           ends.source.port, ends.destination.port, 0);
    const auto [low, high] = std::minmax({digest_of(ends.source), digest_of(ends.destination)});
    return digest(low, high, conversation != nullptr ? conversation->conv_index : 0);
}

} // namespace sipgeo::wireshark
