// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/http2_frames.h"

#include <string>
#include <utility>

namespace sipgeo::wireshark {
namespace {

/// The stock items of one frame.
struct FrameItems {
    field_info* item = nullptr;
    field_info* data = nullptr;
    size_t padding = 0;
    bool has_stream = false;
    Bytes header_name;
    http::Http2Frame frame;
};

void note(field_info* item, FrameItems& items) {
    if (is_stock(item, Stock::H2StreamId) && !std::exchange(items.has_stream, true))
        items.frame.stream = fvalue_get_uinteger(value_of(item));
    else if (is_stock(item, Stock::H2EndStream))
        items.frame.ends_stream = fvalue_get_uinteger64(value_of(item)) != 0;
    else if (is_stock(item, Stock::H2Padding))
        items.padding = fvalue_get_uinteger(value_of(item));
    else if (is_stock(item, Stock::H2HeaderName))
        items.header_name = fvalue_get_string(value_of(item));
    else if (is_stock(item, Stock::H2HeaderValue))
        items.frame.headers.emplace(items.header_name, fvalue_get_string(value_of(item)));
    else if (is_stock(item, Stock::H2Data))
        items.data = item;
}

void collect(proto_node* parent, std::vector<FrameItems>& frames, bool in_frame) {
    for (proto_node* node = parent->first_child; node != nullptr; node = node->next) {
        field_info* item = PNODE_FINFO(node);
        const bool starts_frame = is_stock(item, Stock::H2Frame);
        // A body can hold a packet of another connection.
        if (is_stock(item, Stock::Http2))
            continue;
        if (starts_frame)
            frames.emplace_back().item = item;
        if (in_frame)
            note(item, frames.back());
        collect(node, frames, in_frame || starts_frame);
    }
}

Slice slice_of_item(const field_info* item) {
    return slice_of(item->ds_tvb, static_cast<size_t>(item->start),
                    static_cast<size_t>(std::max(item->length, 0)));
}

/// Wireshark 4.0 counts a frame's padding, which is all zeros, as data.
Slice data_of(const FrameItems& items) {
    Slice slice = slice_of_item(items.data);
    if (slice.bytes.ends_with(std::string(items.padding, '\0')))
        slice.bytes.remove_suffix(items.padding);
    return slice;
}

} // namespace

Http2Frames read_http2_frames(std::span<proto_node* const> protocol_items) {
    std::vector<FrameItems> all;
    for (proto_node* item : protocol_items)
        collect(item, all, false);
    Http2Frames result;
    for (FrameItems& items : all) {
        items.frame.has_data = items.data != nullptr;
        result.slices.push_back(items.data != nullptr ? data_of(items) : slice_of_item(items.item));
        result.frames.push_back(std::move(items.frame));
    }
    return result;
}

} // namespace sipgeo::wireshark
