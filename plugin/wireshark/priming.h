// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "wireshark/api.h"

/// Sees to it that the stock items we need are in the tree. tshark and sharkd do that for any postdissector;
/// Wireshark does not while it applies a read filter, and rawshark never does.
namespace sipgeo::wireshark {

/// epan calls these for each dissection that a program sets up, which may serve many frames.
void begin_dissection(epan_dissect_t* dissection);
void end_dissection(epan_dissect_t* dissection);

/// For a frame that had one of the items, or that made us want more. epan forgets a wish once it is met.
void prime_after_frame(packet_info* pinfo);

} // namespace sipgeo::wireshark
