// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "sip/message.h"

/// P-Access-Network-Info (RFC 7315) and Cellular-Network-Info. Every mobile call has them, and few need them
/// read, so that is done on demand.
namespace sipgeo::sip {

struct CellId {
    Bytes mcc;
    Bytes mnc;
    Sent<uint32_t> area;
    Sent<uint64_t> cell;
};

/// One entry of either header.
struct Cell {
    Bytes bytes;
    Bytes access;
    /// The cell's identifier as sent; empty if the entry names no cell.
    Bytes raw;
    /// Only where the access and the length leave no doubt about the layout.
    std::optional<CellId> id;
    /// Of Wi-Fi; empty if it is unknown.
    Bytes access_point;
    bool network_provided = false;
};

/// As many as there may be locationValues.
std::vector<Cell> read_cells(const Message& message);

} // namespace sipgeo::sip
