// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/address.h"
#include "base/time.h"

namespace sipgeo {

/// Frame numbers start at 1; zero is no frame.
using Frame = uint32_t;

struct Endpoint {
    std::optional<Address> address;
    uint16_t port = 0;
};

/// What the capture says about a message, besides its bytes.
struct Packet {
    Frame frame = 0;
    Time time;
    Endpoint source;
    Endpoint destination;
    /// TCP's acknowledgment number, for HTTP/1 on the first pass.
    std::optional<uint32_t> acknowledged{};
    /// It was seen on the wire, and without TLS, DTLS or IPsec.
    bool cleartext = false;
    /// It lies inside an ICMP error or a body, and so is neither a hop nor a call.
    bool quoted = false;
    /// It is from text, whose line ends and character encoding need not be those that were sent.
    bool pasted = false;
    /// `time` can be compared with a time that a message names. A log may give none, or none with a zone.
    bool time_known = true;
    /// `time` can at least be compared with that of another packet.
    bool interval_known = true;

    [[nodiscard]] std::optional<Time> known_time() const {
        return time_known ? std::optional(time) : std::nullopt;
    }
};

} // namespace sipgeo
