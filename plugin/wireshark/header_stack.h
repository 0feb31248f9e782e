// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/settings.h"
#include "wireshark/layers.h"
#include "wireshark/packet_headers.h"

namespace sipgeo::wireshark {

/// How a message travelled, by the layers that carried it and by no others of its frame.
struct Route {
    /// Of the innermost headers. They tell connections apart, even where they are not the sender's.
    Ends wire{};
    /// Whether the source of `wire` sent the message, and whether its destination was meant to get it.
    bool source_known = false;
    bool destination_known = false;
    bool cleartext = false;
    /// A message may go on in a later segment.
    bool stream = false;
    bool quoted = false;

    [[nodiscard]] Ends ends() const {
        return {source_known ? wire.source : Endpoint{}, destination_known ? wire.destination : Endpoint{}};
    }
};

/// What the headers of one IP packet say, as far as they have been passed.
struct HeaderStack {
    field_info* ip = nullptr;
    field_info* transport = nullptr;
    /// The latest protocol that is not in the table. It may hold packets whose headers have no items.
    field_info* container = nullptr;
    Role recorder = Role::Unknown;
    Ends wire{};
    bool stream = false;
    /// Nothing but protocols of the table stands between `wire` and here.
    bool own = false;
    bool is_protected = false;
    bool in_icmp_error = false;
    /// An outer header shows that the packet came into the trusted networks from outside.
    bool came_in = false;

    /// The stack of a packet that this one carries.
    [[nodiscard]] HeaderStack inner_packet(field_info* ip_item, const Settings& settings) const;
    void pass(field_info* item, Role role, const Settings& settings);

    /// Of a message that comes next. Only a `direct` one has the addresses of these headers.
    [[nodiscard]] Route route(bool direct, const Settings& settings) const;
    /// Of a message in a sample, or in a subframe of Wi-Fi, that comes right after IP and UDP or TCP.
    [[nodiscard]] Route route_in_container(field_info* message, const Settings& settings) const;
    /// `by_icmp` is for an ICMP error that has no item.
    [[nodiscard]] Route quoted_route(field_info* message, bool by_icmp) const;
};

} // namespace sipgeo::wireshark
