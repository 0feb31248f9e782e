// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

// Wireshark's headers, and every difference between its versions.

#include <ws_version.h>

#include <epan/conversation.h>
#include <epan/epan.h>
#include <epan/epan_dissect.h>
#include <epan/expert.h>
#include <epan/funnel.h>
#include <epan/packet.h>
#include <epan/prefs.h>
#include <epan/proto_data.h>
#include <epan/stat_tap_ui.h>
#include <epan/stats_tree.h>
#include <epan/tap.h>
#include <wiretap/wtap.h>
#include <wsutil/report_message.h>

#include <string_view>

#define SIPGEO_WIRESHARK_SINCE(major, minor)                                                                 \
    (WIRESHARK_VERSION_MAJOR * 100 + WIRESHARK_VERSION_MINOR >= (major)*100 + (minor))

#if SIPGEO_WIRESHARK_SINCE(4, 2)
#include <wsutil/plugins.h>
#endif

namespace sipgeo::wireshark {

#if SIPGEO_WIRESHARK_SINCE(4, 4)
using Boolean = bool;
inline constexpr register_stat_group_t kTelephonyMenu = REGISTER_TELEPHONY_GROUP_UNSORTED;
#else
using Boolean = gboolean;
inline constexpr register_stat_group_t kTelephonyMenu = REGISTER_STAT_GROUP_TELEPHONY;
#endif

#if SIPGEO_WIRESHARK_SINCE(4, 2)
/// What a wmem callback returns.
using KeepCallback = bool;

inline fvalue_t* value_of(field_info* field) {
    return field->value;
}

/// The buffer that a protocol's dissector was given. The plain accessor cuts it to the item's length,
/// and may throw.
inline tvbuff_t* buffer_of(field_info* protocol) {
    fvalue_set_protocol_length(protocol->value, -1);
    tvbuff_t* buffer = fvalue_get_protocol(protocol->value);
    fvalue_set_protocol_length(protocol->value, protocol->length);
    return buffer;
}
#else
using KeepCallback = gboolean;

inline fvalue_t* value_of(field_info* field) {
    return &field->value;
}

inline tvbuff_t* buffer_of(field_info* protocol) {
    return protocol->value.value.protocol.tvb;
}
#endif

/// Whether the label of an item of `field` may be read. From 4.4 on, -T fields prints some from a hidden
/// tree.
inline bool wants_label(const proto_tree* tree, [[maybe_unused]] int field) {
#if SIPGEO_WIRESHARK_SINCE(4, 4)
    if (proto_registrar_get_nth(static_cast<unsigned>(field))->ref_type == HF_REF_TYPE_PRINT)
        return true;
#endif
    return static_cast<bool>(PTREE_DATA(tree)->visible);
}

inline bool in_tshark() {
    const char* program = g_get_prgname();
    return program != nullptr && std::string_view(program) == "tshark";
}

/// Only the GUI can go through a capture again.
inline bool in_gui() {
    const funnel_ops_t* ui = funnel_get_funnel_ops();
    return ui != nullptr && ui->retap_packets != nullptr;
}

} // namespace sipgeo::wireshark
