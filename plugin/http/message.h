// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/payload.h"
#include "mime/headers.h"

#include <optional>
#include <string>

namespace sipgeo::header {

inline constexpr mime::HeaderName kHost{"Host"};
inline constexpr mime::HeaderName kLocation{"Location"};

} // namespace sipgeo::header

namespace sipgeo::http {

/// A request or a response, of HTTP/1 or HTTP/2.
struct Message {
    /// What to highlight for the message as a whole.
    Bytes bytes;
    /// Zero in a request.
    unsigned status = 0;
    std::string method;
    /// Of a request: absolute.
    std::string uri;
    /// Those of the body, Host and Location. Others may be left out.
    mime::Headers headers;
    Bytes body;
    /// The capture holds only its start.
    bool cut = false;
    /// It is the body of an HTTP/2 request whose headers were a message of their own, in an earlier frame.
    bool continuation = false;

    [[nodiscard]] bool is_request() const { return status == 0; }
};

/// Nothing if no HTTP/1 request or status line starts `payload`.
std::optional<Message> read_message(const Payload& payload);

} // namespace sipgeo::http
