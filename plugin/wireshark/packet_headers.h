// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/message/packet.h"
#include "base/bytes.h"

/// Reads addresses and ports from the bytes of headers. Asking Wireshark for them as fields would cost on
/// every packet, and those of `packet_info` are the frame's last.
namespace sipgeo::wireshark {

struct Ends {
    Endpoint source;
    Endpoint destination;
};

/// In network order. Bytes past the end count as zero.
inline size_t number_at(Bytes bytes, size_t at, size_t width = 1) {
    size_t number = 0;
    for (size_t i = at; i < at + width; ++i)
        number = number << 8U | (i < bytes.size() ? static_cast<uint8_t>(bytes[i]) : 0U);
    return number;
}

inline uint16_t port_at(Bytes bytes, size_t at) {
    return static_cast<uint16_t>(number_at(bytes, at, 2));
}

inline constexpr size_t kIpv4Size = 4;
inline constexpr size_t kIpv6Size = 16;

std::optional<Address> address_at(Bytes bytes, size_t at, size_t size);

/// The addresses of the IPv4 or IPv6 packet that starts `packet`.
Ends read_ip(Bytes packet);
/// UDP, TCP and SCTP all start with them.
void read_ports(Bytes header, Ends& ends);

inline uint32_t read_acknowledgment(Bytes tcp_header) {
    return static_cast<uint32_t>(number_at(tcp_header, 8, 4));
}

struct BareHeaders {
    Ends ends;
    bool tcp = false;
};

/// The IP header and the UDP or TCP header that `bytes` ends with. Nothing unless there is just one way to
/// read them, since a sender can put a second pair into the options of the first.
std::optional<BareHeaders> read_headers_backwards(Bytes bytes);

} // namespace sipgeo::wireshark
