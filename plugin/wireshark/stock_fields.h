// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"
#include "wireshark/api.h"
#include "wireshark/packet_headers.h"

#include <optional>
#include <span>

/// The stock dissectors' items that show where messages lie. They are there on the first pass only.
namespace sipgeo::wireshark {

enum class Stock : uint8_t {
    Sip,
    Http,
    Http2,
    H2Frame,
    H2StreamId,
    H2EndStream,
    H2Padding,
    H2HeaderName,
    H2HeaderValue,
    H2Data,
    TcpLostSegment,
    TcpAckedUnseen
};

void look_up_stock_fields();

/// Each wanted field costs a little on every packet, and most are of no use until there is a TCP connection.
enum class Wanted : uint8_t { Always, WithTcp };

/// For want_fields(). WithTcp gives them all.
GArray* wanted_stock_fields(Wanted when);

bool is_stock(const field_info* item, Stock field);
std::span<field_info* const> stock_items(const proto_tree* tree, Stock field);

bool has_message_or_gap(const proto_tree* tree);

/// Part of a data source, such as "Frame" or "Reassembled TCP".
struct Slice {
    tvbuff_t* source = nullptr;
    size_t offset = 0;
    Bytes bytes;
    /// How many more bytes there were on the wire.
    size_t uncaptured = 0;
};

/// As many of the bytes as were captured. Unlike epan's accessors, it does not throw.
Slice slice_of(tvbuff_t* source, size_t offset, size_t size);

/// From the start of a protocol's item to the end of the payload that carried it. The item's own length
/// is no use: it depends on whether the tree is shown.
Slice payload_from(field_info* protocol_item, const Ends& ports);

/// From the start of an item to the end of its data source.
Bytes bytes_from(const field_info* item);
/// All of the data source that precedes the payload in which a protocol's item lies.
Bytes bytes_before_payload(field_info* protocol_item);
/// Whether `item` starts between the start of a protocol's item and the end of the payload that carried that.
bool lies_in(const field_info* item, field_info* protocol_item);
/// Whether it starts after that payload, in the same data source.
bool lies_after(const field_info* item, field_info* protocol_item);

} // namespace sipgeo::wireshark
