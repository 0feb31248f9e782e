// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "wireshark/api.h"

/// What each protocol means for the messages above it.
namespace sipgeo::wireshark {

enum class Role : uint8_t {
    /// Not in the table. It may carry a message under an address that is not the sender's.
    Unknown,
    /// It changes neither who sent the bytes, nor how they are framed.
    Neutral,
    Protection,
    Ip,
    Udp,
    Tcp,
    Sctp,
    Icmp,
    WebSocket,
    Sip,
    Http,
    Http2,
    // These carry a copy of a message, with the addresses that it had.
    AudioCodes,
    Hep,
    ExportedPdu
};

inline bool is_message(Role role) {
    return role == Role::Sip || role == Role::Http || role == Role::Http2;
}

/// For each file, since Lua's protocols come late, and anew when they are reloaded.
void look_up_layers();
Role role_of(int protocol);

/// What the list of a frame's protocols adds to its tree, which lacks nested items unless it is shown.
struct Layers {
    /// A protocol that is not in the table called the first SIP, or the first HTTP. It need not have an item.
    bool sip_is_wrapped = false;
    bool http_is_wrapped = false;
    /// An IP header follows a message, as it does when a body holds a packet.
    bool packet_after_message = false;
    /// Every message comes right after IP and UDP or TCP.
    bool all_bare = true;
    /// An ICMP error holds one of them.
    bool quotes_message = false;
};

Layers layers_of(const packet_info* pinfo);

} // namespace sipgeo::wireshark
