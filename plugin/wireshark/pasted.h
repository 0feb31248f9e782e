// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/message/packet.h"
#include "wireshark/stock_fields.h"

/// Frames that were made from text: by plugin/text/, or by Wireshark itself from a file that starts as XML.
namespace sipgeo::wireshark {

/// Whether the frame may be from text at all. It costs a comparison.
bool may_be_pasted(const packet_info* pinfo);

/// Sets whether the packet is pasted, and how much is known of its time.
void note_origin(const packet_info* pinfo, Packet& packet);

/// The text of a frame that is XML with no message around it.
std::optional<Slice> pasted_xml(const packet_info* pinfo);

} // namespace sipgeo::wireshark
