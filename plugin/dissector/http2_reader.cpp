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
    Bytes header_name;
    std::map<Bytes, Bytes> headers;
    field_info* data = nullptr;
};

void collect(proto_node* parent, std::vector<Http2Frame>& frames, bool in_frame) {
    for (proto_node* node = parent->first_child; node != nullptr; node = node->next) {
        field_info* item = PNODE_FINFO(node);
        const bool starts_frame = is_stock(item, Stock::H2Frame);
        if (starts_frame)
            frames.emplace_back().item = item;
        if (in_frame) {
            Http2Frame& frame = frames.back();
            if (is_stock(item, Stock::H2StreamId) && !frame.stream)
                frame.stream = fvalue_get_uinteger(value_of(item));
            else if (is_stock(item, Stock::H2EndStream))
                frame.ends_stream = fvalue_get_uinteger64(value_of(item)) != 0;
            else if (is_stock(item, Stock::H2HeaderName))
                frame.header_name = fvalue_get_string(value_of(item));
            else if (is_stock(item, Stock::H2HeaderValue))
                frame.headers.emplace(frame.header_name, until(fvalue_get_string(value_of(item)), "\r\n"));
            else if (is_stock(item, Stock::H2Data))
                frame.data = item;
        }
        collect(node, frames, in_frame || starts_frame);
    }
}

Slice slice_of(const field_info* item) {
    return dissector::slice_of(item->ds_tvb, static_cast<size_t>(item->start),
                               static_cast<size_t>(std::max(item->length, 0)));
}

} // namespace

sip::HttpMessage as_http(Bytes head, Bytes bytes, bool has_body) {
    sip::HttpMessage message = sip::read_http({head}).value_or(sip::HttpMessage());
    message.bytes = bytes;
    message.body = has_body ? bytes : Bytes();
    return message;
}

std::vector<Http2Message> Http2Reader::read(proto_tree* tree, Digest connection) {
    std::vector<Http2Frame> frames;
    collect(tree, frames, false);
    std::vector<Http2Message> messages;
    for (Http2Frame& frame : frames) {
        const Digest channel = digest(connection, frame.stream.value_or(0));
        auto& headers = frame.headers;
        if (headers.contains(":method"))
            messages.push_back(
                {channel,
                 concat(headers[":method"], " ", headers[":path"], " HTTP/1.1\nHost: ",
                        headers[headers.contains(":authority") ? ":authority" : "host"], "\n\n"),
                 slice_of(frame.item), false});
        else if (headers.contains(":status"))
            open_responses_[channel] =
                concat("HTTP/1.1 ", headers[":status"], "\nContent-Type: ", headers["content-type"],
                       "\nLocation: ", headers["location"], "\n\n");
        if (!frame.ends_stream || headers.contains(":method"))
            continue;
        if (auto response = open_responses_.extract(channel))
            messages.push_back({channel, std::move(response.mapped()),
                                slice_of(frame.data != nullptr ? frame.data : frame.item),
                                frame.data != nullptr});
    }
    return messages;
}

} // namespace sipgeo::dissector
