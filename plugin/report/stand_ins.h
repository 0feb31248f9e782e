// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/message/message.h"
#include "formats/ecall/msd.h"
#include "sip/cells.h"

/// What may help to find a caller, though it is no location of the message.
namespace sipgeo::report {

/// That in an eCall's data; null if there is none.
inline const location::Region* vehicle_position(const Message& message) {
    const auto* msd = message.bodies.other<ecall::Msd>();
    return msd != nullptr && msd->region ? &*msd->region : nullptr;
}

inline bool names_a_cell(const Message& message) {
    return message.is_sip_request() &&
           std::ranges::any_of(sip::read_cells(*message.sip()),
                               [](const sip::Cell& cell) { return !cell.raw.empty(); });
}

} // namespace sipgeo::report
