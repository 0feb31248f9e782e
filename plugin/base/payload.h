// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

namespace sipgeo {

/// The bytes from the start of a message to the end of the datagram, segment or record that it came in.
struct Payload {
    Bytes bytes;
    /// How many more there were on the wire.
    size_t uncaptured = 0;
    /// The message may go on in another segment or fragment.
    bool may_continue = false;
    /// It is one message out of a text, whose length pasting may have changed.
    bool pasted = false;
};

} // namespace sipgeo
