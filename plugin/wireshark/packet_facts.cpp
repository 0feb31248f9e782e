// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/packet_facts.h"

#include <array>

namespace sipgeo::wireshark {
namespace {

enum Trait : unsigned { kOnTheWire = 1, kProtected = 2, kFramed = 4, kIcmp = 8 };

struct Layer {
    const char* name;
    unsigned traits;
    int id = -1;
};

auto layers = std::to_array<Layer>({
    {"udp", kOnTheWire},
    {"tcp", kOnTheWire},
    {"sctp", kOnTheWire},
    {"tls", kProtected},
    {"dtls", kProtected},
    {"esp", kProtected},
    {"websocket", kFramed},
    {"icmp", kIcmp},
    {"icmpv6", kIcmp},
});

Endpoint endpoint_of(const address& host, uint32_t port) {
    Endpoint endpoint{std::nullopt, static_cast<uint16_t>(port)};
    if (host.type == AT_IPv4 || host.type == AT_IPv6)
        endpoint.address =
            Address::from_bytes({static_cast<const char*>(host.data), static_cast<size_t>(host.len)});
    return endpoint;
}

} // namespace

void look_up_layers() {
    for (Layer& layer : layers)
        layer.id = proto_get_id_by_filter_name(layer.name);
}

Transport transport_of(const packet_info* pinfo) {
    unsigned traits = 0;
    for (wmem_list_frame_t* at = wmem_list_head(pinfo->layers); at != nullptr; at = wmem_list_frame_next(at))
        if (const auto* layer =
                std::ranges::find(layers, GPOINTER_TO_INT(wmem_list_frame_data(at)), &Layer::id);
            layer != layers.end())
            traits |= layer->traits;
    return {.cleartext = (traits & (kOnTheWire | kProtected)) == kOnTheWire,
            .stream = pinfo->ptype == PT_TCP && (traits & kFramed) == 0,
            .in_icmp_error = (traits & kIcmp) != 0};
}

Packet packet_of(const packet_info* pinfo, bool cleartext, bool quoted) {
    // A damaged capture can claim a time that 64 bits of microseconds do not hold.
    constexpr int64_t kLastSecond = 253'402'300'799;
    const std::chrono::seconds seconds(std::clamp<int64_t>(pinfo->abs_ts.secs, 0, kLastSecond));
    Packet packet;
    packet.frame = pinfo->num;
    packet.time = Time(seconds + Duration(pinfo->abs_ts.nsecs / 1000));
    packet.cleartext = cleartext;
    packet.quoted = quoted;
    if (!quoted) {
        packet.source = endpoint_of(pinfo->net_src, pinfo->srcport);
        packet.destination = endpoint_of(pinfo->net_dst, pinfo->destport);
    }
    return packet;
}

} // namespace sipgeo::wireshark
