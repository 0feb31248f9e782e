// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"
#include "wireshark/api.h"

namespace sipgeo::wireshark {

/// What the layers below say about the messages of a frame.
struct Transport {
    bool cleartext = false;
    /// A message may go on in a later segment.
    bool stream = false;
    bool in_icmp_error = false;
};

void look_up_layers();
Transport transport_of(const packet_info* pinfo);

/// A quoted message has no addresses: those of the frame are somebody else's.
Packet packet_of(const packet_info* pinfo, bool cleartext, bool quoted);

} // namespace sipgeo::wireshark
