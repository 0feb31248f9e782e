// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/packet_headers.h"

#include <algorithm>

namespace sipgeo::wireshark {
namespace {

constexpr size_t kUdpHeader = 8;
constexpr size_t kIpv6Header = 40;
// Of IPv4 and of TCP alike.
constexpr size_t kShortestHeader = 20;
constexpr size_t kLongestHeader = 60;
constexpr size_t kWord = 4;

enum IpProtocol : uint8_t { kHopByHop = 0, kTcp = 6, kUdp = 17, kRouting = 43, kDestinationOptions = 60 };

size_t ip_version(Bytes packet) {
    return number_at(packet, 0) >> 4U;
}

/// While a routing header has segments left, the fixed header names only the next of them.
std::optional<Address> final_destination(Bytes packet) {
    constexpr size_t kUnit = 8;
    constexpr size_t kSegmentRouting = 4;
    size_t at = kIpv6Header;
    size_t next = number_at(packet, 6);
    const auto size = [&] { return (number_at(packet, at + 1) + 1) * kUnit; };
    for (; at < packet.size() && (next == kHopByHop || next == kDestinationOptions); at += size())
        next = number_at(packet, at);
    if (next != kRouting || number_at(packet, at + 3) == 0)
        return address_at(packet, 24, kIpv6Size);
    const size_t type = number_at(packet, at + 2);
    if (size() < kUnit + kIpv6Size || (type != 0 && type != 2 && type != kSegmentRouting))
        return std::nullopt;
    return address_at(packet, at + (type == kSegmentRouting ? kUnit : size() - kIpv6Size), kIpv6Size);
}

bool is_ip_header(Bytes header, IpProtocol next) {
    if (ip_version(header) == 6)
        return header.size() == kIpv6Header && number_at(header, 6) == next;
    return ip_version(header) == 4 && (number_at(header, 0) & 0xfU) * kWord == header.size() &&
           number_at(header, 9) == next;
}

} // namespace

std::optional<Address> address_at(Bytes bytes, size_t at, size_t size) {
    return at + size <= bytes.size() ? Address::from_bytes(bytes.substr(at, size)) : std::nullopt;
}

Ends read_ip(Bytes packet) {
    if (ip_version(packet) == 6)
        return {{address_at(packet, 8, kIpv6Size)}, {final_destination(packet)}};
    return {{address_at(packet, 12, kIpv4Size)}, {address_at(packet, 16, kIpv4Size)}};
}

void read_ports(Bytes header, Ends& ends) {
    ends.source.port = port_at(header, 0);
    ends.destination.port = port_at(header, 2);
}

std::optional<BareHeaders> read_headers_backwards(Bytes bytes) {
    BareHeaders found;
    size_t readings = 0;
    for (size_t size = kUdpHeader; size <= std::min(kLongestHeader, bytes.size()); size += kWord) {
        const size_t start = bytes.size() - size;
        const bool tcp = size != kUdpHeader;
        if (tcp && (size < kShortestHeader || (number_at(bytes, start + 12) >> 4U) * kWord != size))
            continue;
        for (size_t ip_size = kShortestHeader; ip_size <= std::min(kLongestHeader, start); ip_size += kWord) {
            if (const Bytes ip = bytes.substr(start - ip_size, ip_size);
                is_ip_header(ip, tcp ? kTcp : kUdp)) {
                found = {read_ip(ip), tcp};
                read_ports(bytes.substr(start), found.ends);
                ++readings;
            }
        }
    }
    return readings == 1 ? std::optional(found) : std::nullopt;
}

} // namespace sipgeo::wireshark
