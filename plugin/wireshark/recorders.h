// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "wireshark/layers.h"
#include "wireshark/packet_headers.h"

namespace sipgeo::wireshark {

/// What a recorder says of the message that it copied. An address that it does not give stays empty.
struct Recorded {
    Ends ends;
    /// The copy is a piece of a TCP stream, and need not be a whole message.
    bool stream = false;
};

/// `header` starts where the recorder's item does.
Recorded read_recorder(Role recorder, Bytes header);

} // namespace sipgeo::wireshark
