// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

// libwireshark exports the functions of the Flow Graph, but Wireshark does not install their header.

#include "wireshark/api.h"

#if __has_include(<epan/sequence_analysis.h>)
#include <epan/sequence_analysis.h>
#define SIPGEO_HAS_FLOW_GRAPH 1
#elif WIRESHARK_VERSION_MAJOR != 4 || WIRESHARK_VERSION_MINOR > 6 || WIRESHARK_VERSION_MINOR % 2 != 0
// The layouts below are known for 4.0, 4.2, 4.4 and 4.6, and a wrong guess would corrupt memory.
#define SIPGEO_HAS_FLOW_GRAPH 0
#else
#define SIPGEO_HAS_FLOW_GRAPH 1

// Wireshark allocates both structs, so only their starts are declared. The names are Wireshark's.
// NOLINTBEGIN(readability-identifier-naming)
struct seq_analysis_item_t {
    uint32_t frame_number;
    address src_addr;
    uint16_t port_src;
    address dst_addr;
    uint16_t port_dst;
    char* frame_label;
    char* time_str;
    char* comment;
    uint16_t conv_num;
    unsigned fg_color;
    unsigned bg_color;
    sipgeo::wireshark::Boolean has_color_filter;
    sipgeo::wireshark::Boolean display;
    unsigned src_node;
    unsigned dst_node;
    uint16_t line_style;
};

struct seq_analysis_info_t {
    const char* name;
    sipgeo::wireshark::Boolean any_addr;
    int nconv;
    GQueue* items;
};
// NOLINTEND(readability-identifier-naming)

extern "C" {
WS_DLL_PUBLIC void register_seq_analysis(const char* name, const char* title, int protocol, const char* tap,
                                         unsigned tap_flags, tap_packet_cb add);
WS_DLL_PUBLIC seq_analysis_item_t* sequence_analysis_create_sai_with_addresses(packet_info* pinfo,
                                                                               seq_analysis_info_t* graph);
}
#endif
