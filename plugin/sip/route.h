// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "sip/message.h"

/// Where a request is sent next, and why. Few messages need these, so they are read on demand.
namespace sipgeo::sip {

struct Route {
    Bytes bytes;
    /// With its parameters.
    Bytes uri;
    /// It has lr, so the next proxy keeps the Request-URI.
    bool loose = false;
};

/// In the order in which they are visited.
std::vector<Route> read_routes(const Message& message);
std::optional<Route> top_route(const Message& message);

/// A Reason in a URI of History-Info (RFC 7044 §5). Values are decoded, and their bytes are not.
struct Retargeting {
    /// The whole entry that it is in.
    Bytes entry;
    Bytes bytes;
    Text protocol;
    std::optional<Sent<uint32_t>> cause;
    std::optional<Text> text;
};

/// That of the last entry that has one; of several there, the first with a text.
std::optional<Retargeting> last_retargeting(const Message& message);

} // namespace sipgeo::sip
