// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "sip/message.h"

#include <optional>
#include <string>

namespace sipgeo::sip {

/// What the fetch of a location URI needs of an HTTP/1 or HTTP/2 message.
struct HttpMessage {
    /// What to highlight for the message as a whole.
    Bytes bytes;
    /// Zero in a request.
    unsigned status = 0;
    std::string method;
    /// Of a request: absolute.
    std::string uri;
    Headers headers;
    Bytes body;
    bool cut = false;
};

/// Nothing if no HTTP/1 request or status line starts `carrier`.
std::optional<HttpMessage> read_http(const Carrier& carrier);

} // namespace sipgeo::sip
