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
    /// It was seen on the wire, and without TLS, DTLS or IPsec.
    bool cleartext = false;
    /// It lies inside an ICMP error or a body, and so is neither a hop nor a call.
    bool quoted = false;
};

} // namespace sipgeo
