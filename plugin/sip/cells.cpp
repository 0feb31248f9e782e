// SPDX-License-Identifier: GPL-2.0-or-later
#include "sip/cells.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/text.h"
#include "mime/params.h"

namespace sipgeo::sip {
namespace {

/// By 3GPP TS 24.229: three digits of MCC, two or three of MNC, and then the area and the cell in hex.
struct CellLayout {
    Bytes access_prefix;
    Bytes parameter;
    size_t area_digits;
    size_t cell_digits;
};

constexpr auto kCellLayouts = std::to_array<CellLayout>({
    {"3GPP-GERAN", "cgi-3gpp", 4, 4},
    {"3GPP-UTRAN", "utran-cell-id-3gpp", 4, 7},
    {"3GPP-E-UTRAN", "utran-cell-id-3gpp", 4, 7},
    {"3GPP-E-UTRAN", "utran-cell-id-3gpp", 6, 7},
    {"3GPP-NR", "utran-cell-id-3gpp", 6, 9},
});

std::optional<CellId> split_cell_id(Bytes raw, const CellLayout& layout) {
    const size_t hex_digits = layout.area_digits + layout.cell_digits;
    if (raw.size() != hex_digits + 5 && raw.size() != hex_digits + 6)
        return std::nullopt;
    const Bytes network = raw.substr(0, raw.size() - hex_digits);
    const Bytes area = raw.substr(network.size(), layout.area_digits);
    const Bytes cell = after(raw, area);
    const std::optional<uint64_t> area_number = parse_unsigned(area, 16);
    const std::optional<uint64_t> cell_number = parse_unsigned(cell, 16);
    if (!made_of(network, is_digit) || !area_number || !cell_number)
        return std::nullopt;
    return CellId{network.substr(0, 3),
                  network.substr(3),
                  {static_cast<uint32_t>(*area_number), area},
                  {*cell_number, cell}};
}

bool is_unknown_address(Bytes mac) {
    return mac.find_first_not_of("0:-") == Bytes::npos || mac.find_first_not_of("fF:-") == Bytes::npos;
}

Cell read_cell(Bytes item) {
    const mime::Parameterised entry(item);
    Cell cell;
    cell.bytes = item;
    cell.access = entry.head;
    cell.network_provided = entry.find("network-provided") != nullptr;
    for (const Bytes name : {"utran-cell-id-3gpp", "cgi-3gpp", "ci-3gpp2", "ci-3gpp2-femto"})
        cell.raw = cell.raw.empty() ? entry.value(name) : cell.raw;
    for (const CellLayout& layout : kCellLayouts)
        if (!cell.id && istarts_with(cell.access, layout.access_prefix))
            cell.id = split_cell_id(entry.value(layout.parameter), layout);
    if (const Bytes mac = entry.value("i-wlan-node-id"); !is_unknown_address(mac))
        cell.access_point = mac;
    return cell;
}

} // namespace

std::vector<Cell> read_cells(const Message& message) {
    std::vector<Cell> cells;
    for (const mime::HeaderName& name : {header::kAccessNetworkInfo, header::kCellularNetworkInfo})
        for (const Bytes item : message.headers.items(name))
            if (cells.size() < limits::kLocationValues)
                cells.push_back(read_cell(item));
    return cells;
}

} // namespace sipgeo::sip
