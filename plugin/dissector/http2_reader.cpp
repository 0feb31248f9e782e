// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissector/http2_reader.h"

#include "base/text.h"

#include <map>

namespace sipgeo::dissector {
namespace {

struct Http2Frame {
    field_info* item = nullptr;
    std::optional<uint32_t> stream;
    bool ends_stream = false;
    size_t padding = 0;
    Bytes header_name;
    std::map<Bytes, Bytes> headers;
    field_info* data = nullptr;
};

void note(field_info* item, Http2Frame& frame) {
    if (is_stock(item, Stock::H2StreamId) && !frame.stream)
        frame.stream = fvalue_get_uinteger(value_of(item));
    else if (is_stock(item, Stock::H2EndStream))
        frame.ends_stream = fvalue_get_uinteger64(value_of(item)) != 0;
    else if (is_stock(item, Stock::H2Padding))
        frame.padding = fvalue_get_uinteger(value_of(item));
    else if (is_stock(item, Stock::H2HeaderName))
        frame.header_name = fvalue_get_string(value_of(item));
    else if (is_stock(item, Stock::H2HeaderValue))
        frame.headers.emplace(frame.header_name, until(fvalue_get_string(value_of(item)), "\r\n"));
    else if (is_stock(item, Stock::H2Data))
        frame.data = item;
}

void collect(proto_node* parent, std::vector<Http2Frame>& frames, bool in_frame) {
    for (proto_node* node = parent->first_child; node != nullptr; node = node->next) {
        field_info* item = PNODE_FINFO(node);
        const bool starts_frame = is_stock(item, Stock::H2Frame);
        if (starts_frame)
            frames.emplace_back().item = item;
        if (in_frame)
            note(item, frames.back());
        collect(node, frames, in_frame || starts_frame);
    }
}

Slice slice_of(const field_info* item) {
    return dissector::slice_of(item->ds_tvb, static_cast<size_t>(item->start),
                               static_cast<size_t>(std::max(item->length, 0)));
}

/// Wireshark 4.0 counts a frame's padding, which is all zeros, as data.
Slice body_of(const Http2Frame& frame) {
    Slice slice = slice_of(frame.data);
    if (slice.bytes.ends_with(std::string(frame.padding, '\0')))
        slice.bytes.remove_suffix(frame.padding);
    return slice;
}

} // namespace

sip::HttpMessage as_http(Bytes head, Bytes bytes, bool has_body) {
    sip::HttpMessage message = sip::read_http({head}).value_or(sip::HttpMessage());
    message.bytes = bytes;
    message.body = has_body ? bytes : Bytes();
    return message;
}

std::vector<Http2Message> Http2Reader::read(proto_tree* tree, Digest connection, Digest sender) {
    std::vector<Http2Frame> frames;
    collect(tree, frames, false);
    std::vector<Http2Message> messages;
    for (Http2Frame& frame : frames) {
        const Digest channel = digest(connection, frame.stream.value_or(0));
        auto& headers = frame.headers;
        if (headers.contains(":method")) {
            const Bytes host = headers[headers.contains(":authority") ? ":authority" : "host"];
            messages.push_back(
                {channel,
                 concat(headers[":method"], " ", headers[":path"], " HTTP/1.1\nHost: ", host, "\n\n"),
                 slice_of(frame.item), false});
            continue;
        }
        // The client's half of the stream may end after the server's has begun.
        const Digest half = digest(channel, sender);
        if (headers.contains(":status"))
            open_responses_[half] = concat("HTTP/1.1 ", headers[":status"], "\n");
        const auto response = open_responses_.find(half);
        if (response == open_responses_.end())
            continue;
        for (const Bytes name : {"content-type", "location"})
            if (headers.contains(name))
                response->second += concat(name, ": ", headers[name], "\n");
        if (frame.ends_stream) {
            messages.push_back({channel, response->second + "\n",
                                frame.data != nullptr ? body_of(frame) : slice_of(frame.item),
                                frame.data != nullptr});
            open_responses_.erase(response);
        }
    }
    return messages;
}

} // namespace sipgeo::dissector
