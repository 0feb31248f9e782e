// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/stock_fields.h"

#include <algorithm>
#include <array>

namespace sipgeo::wireshark {
namespace {

struct StockField {
    Stock field;
    const char* name;
    Wanted wanted = Wanted::WithTcp;
};

constexpr auto kStockFields = std::to_array<StockField>({
    {Stock::Sip, "sip", Wanted::Always},
    {Stock::Http, "http", Wanted::Always},
    {Stock::Http2, "http2"},
    {Stock::H2Frame, "http2.stream"},
    {Stock::H2StreamId, "http2.streamid"},
    {Stock::H2EndStream, "http2.flags.end_stream"},
    {Stock::H2Padding, "http2.pad_length"},
    {Stock::H2HeaderName, "http2.header.name"},
    {Stock::H2HeaderValue, "http2.header.value"},
    {Stock::H2Data, "http2.data.data"},
    {Stock::TcpLostSegment, "tcp.analysis.lost_segment"},
    {Stock::TcpAckedUnseen, "tcp.analysis.ack_lost_segment"},
});

std::array<int, kStockFields.size()> ids{};

int stock_id(Stock field) {
    return ids.at(static_cast<size_t>(field));
}

/// Zero unless `payload` follows a UDP header with these ports.
size_t udp_payload_size(const Slice& payload, const Ends& ports) {
    constexpr size_t kHeaderSize = 8;
    if (payload.offset < kHeaderSize || payload.bytes.empty() || ports.source.port == 0)
        return 0;
    const Bytes header = slice_of(payload.source, payload.offset - kHeaderSize, kHeaderSize).bytes;
    return port_at(header, 0) == ports.source.port && port_at(header, 2) == ports.destination.port
               ? std::max(number_at(header, 4, 2), kHeaderSize) - kHeaderSize
               : 0;
}

size_t end_of_payload(field_info* protocol_item) {
    tvbuff_t* payload = buffer_of(protocol_item);
    return payload != nullptr ? static_cast<size_t>(tvb_raw_offset(payload)) + tvb_reported_length(payload)
                              : 0;
}

} // namespace

void look_up_stock_fields() {
    for (const StockField& row : kStockFields)
        ids.at(static_cast<size_t>(row.field)) = proto_registrar_get_id_byname(row.name);
}

GArray* wanted_stock_fields(Wanted when) {
    GArray* wanted = g_array_new(FALSE, FALSE, sizeof(int));
    for (const StockField& row : kStockFields)
        if (const int id = stock_id(row.field); id > 0 && (when == Wanted::WithTcp || row.wanted == when))
            g_array_append_vals(wanted, &id, 1);
    return wanted;
}

bool is_stock(const field_info* item, Stock field) {
    return item != nullptr && item->hfinfo->id == stock_id(field);
}

std::span<field_info* const> stock_items(const proto_tree* tree, Stock field) {
    const GPtrArray* items = proto_get_finfo_ptr_array(tree, stock_id(field));
    if (items == nullptr)
        return {};
    return {reinterpret_cast<field_info* const*>(items->pdata), items->len};
}

bool has_message_or_gap(const proto_tree* tree) {
    // The tree of most frames has no item that anybody asked for.
    GHashTable* asked_for = tree != nullptr ? PTREE_DATA(tree)->interesting_hfids : nullptr;
    constexpr std::array kSigns{Stock::Sip, Stock::Http, Stock::Http2, Stock::TcpLostSegment,
                                Stock::TcpAckedUnseen};
    return asked_for != nullptr && g_hash_table_size(asked_for) != 0 &&
           std::ranges::any_of(kSigns, [&](Stock sign) { return !stock_items(tree, sign).empty(); });
}

Slice slice_of(tvbuff_t* source, size_t offset, size_t size) {
    const size_t captured = source != nullptr ? tvb_captured_length(source) : 0;
    const size_t present = offset < captured ? std::min(size, captured - offset) : 0;
    if (present == 0)
        return {source, offset, {}, size};
    const auto* data = tvb_get_ptr(source, static_cast<int>(offset), static_cast<int>(present));
    return {source, offset, {reinterpret_cast<const char*>(data), present}, size - present};
}

Slice payload_from(field_info* protocol_item, const Ends& ports) {
    const auto start = static_cast<size_t>(protocol_item->start);
    const size_t size = std::max(start, end_of_payload(protocol_item)) - start;
    Slice slice = slice_of(protocol_item->ds_tvb, start, size);
    // In a first fragment that was not reassembled, only UDP's header tells that there was more.
    slice.uncaptured += std::max(size, udp_payload_size(slice, ports)) - size;
    return slice;
}

Bytes bytes_from(const field_info* item) {
    return slice_of(item->ds_tvb, static_cast<size_t>(item->start), SIZE_MAX).bytes;
}

Bytes bytes_before_payload(field_info* protocol_item) {
    tvbuff_t* payload = buffer_of(protocol_item);
    return slice_of(protocol_item->ds_tvb, 0,
                    payload != nullptr ? static_cast<size_t>(tvb_raw_offset(payload)) : 0)
        .bytes;
}

bool lies_after(const field_info* item, field_info* protocol_item) {
    return item->ds_tvb == protocol_item->ds_tvb &&
           static_cast<size_t>(item->start) >= end_of_payload(protocol_item);
}

bool lies_in(const field_info* item, field_info* protocol_item) {
    return item->ds_tvb == protocol_item->ds_tvb && item->start >= protocol_item->start &&
           static_cast<size_t>(item->start) < end_of_payload(protocol_item);
}

} // namespace sipgeo::wireshark
