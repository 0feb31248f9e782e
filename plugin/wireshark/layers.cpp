// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/layers.h"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace sipgeo::wireshark {
namespace {

struct Layer {
    const char* name;
    Role role;
};

/// Tunnels need no row: what counts is the innermost IP header, and what stands between it and the message.
constexpr auto kLayers = std::to_array<Layer>({
    {"ip", Role::Ip},
    {"ipv6", Role::Ip},
    {"ipv6.hopopts", Role::Neutral},
    {"ipv6.routing", Role::Neutral},
    {"ipv6.fraghdr", Role::Neutral},
    {"ipv6.dstopts", Role::Neutral},
    {"ah", Role::Neutral},
    {"ipcomp", Role::Neutral},
    {"udpencap", Role::Neutral},
    {"sigcomp", Role::Neutral},
    // Keep-alives, and the rest of a message whose start was not captured.
    {"data", Role::Neutral},
    {"data-text-lines", Role::Neutral},
    {"esp", Role::Protection},
    {"tls", Role::Protection},
    {"dtls", Role::Protection},
    {"udp", Role::Udp},
    {"udplite", Role::Udp},
    {"tcp", Role::Tcp},
    {"sctp", Role::Sctp},
    {"icmp", Role::Icmp},
    {"icmpv6", Role::Icmp},
    {"websocket", Role::WebSocket},
    {"sip", Role::Sip},
    {"http", Role::Http},
    {"http2", Role::Http2},
    {"acdr", Role::AudioCodes},
    {"hep", Role::Hep},
    {"hep2", Role::Hep},
    {"hep3", Role::Hep},
    {"exported_pdu", Role::ExportedPdu},
});

/// By protocol id.
std::vector<Role> roles;

} // namespace

void look_up_layers() {
    roles.clear();
    for (const Layer& layer : kLayers) {
        if (const int id = proto_get_id_by_filter_name(layer.name); id >= 0) {
            roles.resize(std::max(roles.size(), static_cast<size_t>(id) + 1));
            roles[static_cast<size_t>(id)] = layer.role;
        }
    }
}

Role role_of(int protocol) {
    const auto id = static_cast<size_t>(protocol);
    return id < roles.size() ? roles[id] : Role::Unknown;
}

Layers layers_of(const packet_info* pinfo) {
    Layers layers;
    bool seen_sip = false;
    bool seen_http = false;
    // The latest comes first.
    std::array<Role, 3> below{};
    for (wmem_list_frame_t* at = wmem_list_head(pinfo->layers); at != nullptr;
         at = wmem_list_frame_next(at)) {
        const Role role = role_of(GPOINTER_TO_INT(wmem_list_frame_data(at)));
        layers.packet_after_message |= role == Role::Ip && (seen_sip || seen_http);
        if (is_message(role)) {
            const bool is_sip = role == Role::Sip;
            if (!std::exchange(is_sip ? seen_sip : seen_http, true))
                (is_sip ? layers.sip_is_wrapped : layers.http_is_wrapped) = below[0] == Role::Unknown;
            layers.all_bare &= (below[0] == Role::Udp || below[0] == Role::Tcp) && below[1] == Role::Ip;
            layers.quotes_message |= below[2] == Role::Icmp;
        }
        below = {role, below[0], below[1]};
    }
    return layers;
}

} // namespace sipgeo::wireshark
