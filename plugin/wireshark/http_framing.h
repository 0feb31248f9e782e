// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/digest.h"
#include "http/message.h"
#include "wireshark/packet_headers.h"
#include "wireshark/stock_fields.h"

/// Where an HTTP message ends, and which connection it belongs to.
namespace sipgeo::wireshark {

/// Reads the message that starts `slice`. If it ends with a last chunk, `slice` is cut there: what follows in
/// a reassembled buffer is there on the first pass only.
std::optional<http::Message> take_http_message(Slice& slice);

Digest digest_of(const Endpoint& end);

/// The same in both directions, and another once a pair of ports is used again.
Digest connection_of(const Ends& ends, Frame frame);

} // namespace sipgeo::wireshark
