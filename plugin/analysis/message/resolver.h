// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/message/data_block.h"
#include "analysis/message/packet.h"
#include "analysis/message/value.h"
#include "sip/message.h"

namespace sipgeo {

struct Resolved {
    std::vector<Value> values;
    Bodies bodies;
    std::vector<DataBlock> data;
};

/// Points each value and each block of data at its body, and finds the bodies that no value points to.
/// Each body is read once, however many values name it. `values_dropped` says that there were more past the
/// limit.
Resolved resolve(const sip::Message& message, std::vector<sip::LocationValue> sent, bool values_dropped,
                 const Packet& packet, Buffers& buffers, Findings& findings);

/// False where the body is absent or SDP, as in most messages.
bool may_hold_parts(const sip::Message& message);

} // namespace sipgeo
