// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/flow_graph.h"

#include "report/arrow.h"
#include "wireshark/flow_api.h"
#include "wireshark/guard.h"
#include "wireshark/postdissector.h"
#include "wireshark/registry.h"

namespace sipgeo::wireshark {

#if SIPGEO_HAS_FLOW_GRAPH
namespace {

/// The result points into its arguments. An arrow needs two ends, so one without an address gets `unknown`.
address node_of(const Endpoint& end, const char* unknown) {
    address node{};
    if (!end.address) {
        set_address(&node, AT_STRINGZ, static_cast<int>(Bytes(unknown).size()) + 1, unknown);
        return node;
    }
    const bool is_ipv4 = end.address->is_ipv4();
    const Bytes bytes = end.address->bytes().substr(is_ipv4 ? 12 : 0);
    set_address(&node, is_ipv4 ? AT_IPv4 : AT_IPv6, static_cast<int>(bytes.size()), bytes.data());
    return node;
}

/// The frame's own addresses may be a recorder's, or those of a packet in a body, so the message's are used.
seq_analysis_item_t* new_arrow(seq_analysis_info_t* graph, const packet_info* pinfo, const Packet& packet) {
    // A log that names only the peer was written by the other end, which is then one node for both
    // directions.
    const bool has_one_end = packet.source.address || packet.destination.address;
    packet_info ends = *pinfo;
    ends.src = ends.net_src = node_of(packet.source, has_one_end ? "(no address)" : "(sender)");
    ends.dst = ends.net_dst = node_of(packet.destination, has_one_end ? "(no address)" : "(receiver)");
    seq_analysis_item_t* item = sequence_analysis_create_sai_with_addresses(&ends, graph);
    item->frame_number = pinfo->num;
    item->port_src = packet.source.port;
    item->port_dst = packet.destination.port;
    if (!packet.interval_known)
        item->time_str[0] = '\0';
    return item;
}

tap_packet_status add_arrow(void* listener, packet_info* pinfo, epan_dissect_t*, const void* data,
                            tap_flags_t) {
    auto* graph = static_cast<seq_analysis_info_t*>(listener);
    const auto& analysis = *static_cast<const Analysis*>(data);
    const bool done = guarded([&] {
        const report::Arrow arrow = report::arrow_of(analysis);
        seq_analysis_item_t* item = new_arrow(graph, pinfo, analysis.message.packet);
        item->frame_label = g_strdup(arrow.label.c_str());
        item->comment = g_strdup(arrow.comment.c_str());
        item->fg_color = arrow.colours.text;
        item->bg_color = arrow.colours.background;
        item->has_color_filter = TRUE;
        item->line_style = 1;
        item->display = TRUE;
        g_queue_push_tail(graph->items, item);
    });
    return done ? TAP_PACKET_REDRAW : TAP_PACKET_FAILED;
}

} // namespace

void register_flow_graph() {
    register_seq_analysis("sipgeo", "SIP Location", sipgeo_protocol(), kTapName, TL_REQUIRES_NOTHING,
                          add_arrow);
}
#else
void register_flow_graph() {}
#endif

} // namespace sipgeo::wireshark
