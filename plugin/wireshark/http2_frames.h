// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "http/http2.h"
#include "wireshark/stock_fields.h"

#include <vector>

namespace sipgeo::wireshark {

/// The HTTP/2 frames of a packet, from the stock tree, which alone knows the compressed headers.
struct Http2Frames {
    std::vector<http::Http2Frame> frames;
    /// For each of them, where its data lies; or if it has none, the frame itself.
    std::vector<Slice> slices;
};

/// From the items of one connection.
Http2Frames read_http2_frames(std::span<proto_node* const> protocol_items);

} // namespace sipgeo::wireshark
