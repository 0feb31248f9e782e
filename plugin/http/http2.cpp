// SPDX-License-Identifier: GPL-2.0-or-later
#include "http/http2.h"

#include "base/text.h"

namespace sipgeo::http {
namespace {

constexpr Bytes kVersion = "HTTP/1.1";

Bytes value_of(const Http2Frame& frame, Bytes name) {
    const auto found = frame.headers.find(name);
    return found == frame.headers.end() ? Bytes() : until(found->second, "\r\n");
}

/// Empty unless the frame begins a message.
std::string start_of(const Http2Frame& frame) {
    if (frame.headers.contains(":method"))
        return concat(value_of(frame, ":method"), " ", value_of(frame, ":path"), " ", kVersion, "\nHost: ",
                      value_of(frame, frame.headers.contains(":authority") ? ":authority" : "host"), "\n");
    return frame.headers.contains(":status") ? concat(kVersion, " ", value_of(frame, ":status"), "\n") : "";
}

} // namespace

Message as_message(const Http2Head& head, Bytes bytes) {
    Message message = read_message({head.text}).value_or(Message());
    message.bytes = bytes;
    message.body = head.has_body ? bytes : Bytes();
    message.continuation = head.continuation;
    return message;
}

std::vector<Http2Streams::Gathered> Http2Streams::add(std::span<const Http2Frame> frames, Digest connection,
                                                      Digest sender) {
    std::vector<Gathered> messages;
    // For each request that began in this packet, its index in `messages`.
    std::map<Digest, size_t> begun;
    for (size_t index = 0; index < frames.size(); ++index) {
        const Http2Frame& frame = frames[index];
        const Digest channel = digest(connection, frame.stream);
        // The client's half of the stream may end after the server's has begun.
        const Digest half = digest(channel, sender);
        if (std::string start = start_of(frame); !start.empty())
            open_[half] = std::move(start);
        const auto head = open_.find(half);
        if (head == open_.end())
            continue;
        for (const Bytes name : {"content-type", "location"})
            if (frame.headers.contains(name))
                head->second += concat(name, ": ", value_of(frame, name), "\n");

        Gathered message{channel, head->second + "\n", index};
        if (frame.headers.contains(":method")) {
            begun[half] = messages.size();
            messages.push_back(std::move(message));
        } else if (frame.ends_stream && head->second.starts_with(kVersion)) {
            messages.push_back(std::move(message));
        } else if (frame.ends_stream && frame.has_data && begun.contains(half)) {
            messages[begun[half]] = std::move(message);
        } else if (frame.ends_stream && frame.has_data) {
            message.continuation = true;
            messages.push_back(std::move(message));
        }
        if (frame.ends_stream)
            open_.erase(head);
    }
    return messages;
}

} // namespace sipgeo::http
