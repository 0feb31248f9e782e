// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "sip/message.h"

/// The headers and the body that a SIP URI holds after its question mark (RFC 3261 §19.1.1).
namespace sipgeo::sip {

/// Both are still percent-encoded.
struct UriHeader {
    Bytes name;
    Bytes value;
};

std::vector<UriHeader> uri_headers(Bytes uri);

/// What a redirect tells its receiver to put into the next request: `response`, with the headers and the body
/// of the first Contact URI that has location in place of its own. They are decoded into `buffers`.
std::optional<Message> redirected_location(const Message& response, Buffers& buffers);

} // namespace sipgeo::sip
