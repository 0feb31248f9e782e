// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/header_stack.h"

#include "wireshark/recorders.h"
#include "wireshark/stock_fields.h"

#include <utility>

namespace sipgeo::wireshark {
namespace {

bool comes_in(const HeaderStack& headers, const Settings& settings) {
    return headers.came_in || (settings.side_of(headers.wire.source.address) == Side::Outside &&
                               settings.side_of(headers.wire.destination.address) == Side::Inside);
}

/// Anybody can write an inside address into a tunnel's or a recorder's header.
bool is_believed(const Endpoint& source, bool came_in, const Settings& settings) {
    return !came_in || settings.side_of(source.address) != Side::Inside;
}

/// A recorder does not say what protected the original.
bool is_cleartext(const HeaderStack& headers) {
    return headers.transport != nullptr && headers.recorder == Role::Unknown && !headers.is_protected;
}

} // namespace

HeaderStack HeaderStack::inner_packet(field_info* ip_item, const Settings& settings) const {
    return {.ip = ip_item,
            .wire = read_ip(bytes_from(ip_item)),
            .own = true,
            .is_protected = is_protected,
            .in_icmp_error = in_icmp_error,
            .came_in = comes_in(*this, settings)};
}

void HeaderStack::pass(field_info* item, Role role, const Settings& settings) {
    if (role == Role::Udp || role == Role::Tcp || role == Role::Sctp) {
        transport = item;
        stream = role == Role::Tcp;
        read_ports(bytes_from(item), wire);
    } else if (role == Role::Protection) {
        is_protected |= own;
    } else if (role == Role::WebSocket) {
        stream = false;
    } else if (role == Role::Icmp) {
        in_icmp_error = true;
    } else if (role == Role::Unknown) {
        own = false;
        container = item;
    } else if (role != Role::Neutral) {
        // A further record in the same packet does not lie inside the one before.
        if (std::exchange(recorder, role) != role)
            came_in = comes_in(*this, settings);
        const Recorded recorded = read_recorder(role, bytes_from(item));
        wire = recorded.ends;
        stream = recorded.stream;
        own = true;
    }
}

Route HeaderStack::route(bool direct, const Settings& settings) const {
    return {.wire = wire,
            .source_known = direct && is_believed(wire.source, came_in, settings),
            .destination_known = direct,
            .cleartext = direct && is_cleartext(*this),
            .stream = stream};
}

Route HeaderStack::route_in_container(field_info* message, const Settings& settings) const {
    // In another data source, the bytes before the message need not be headers at all.
    if (container == nullptr || message->ds_tvb != container->ds_tvb)
        return route(false, settings);
    const std::optional<BareHeaders> headers = read_headers_backwards(bytes_before_payload(message));
    if (!headers)
        return {};
    return {.wire = headers->ends,
            .source_known = is_believed(headers->ends.source, comes_in(*this, settings), settings),
            .destination_known = true,
            .cleartext = !is_protected,
            .stream = headers->tcp};
}

Route HeaderStack::quoted_route(field_info* message, bool by_icmp) const {
    const std::optional<BareHeaders> headers = read_headers_backwards(bytes_before_payload(message));
    const bool is_error = in_icmp_error || by_icmp;
    return {.wire = headers ? headers->ends : Ends{},
            .cleartext = is_error ? !is_protected : own && is_cleartext(*this),
            // An ICMP error quotes only the start of a packet.
            .stream = stream || is_error,
            .quoted = true};
}

} // namespace sipgeo::wireshark
