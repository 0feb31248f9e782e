// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

// Wireshark's headers, and every difference between its versions.

#include <ws_version.h>

// 4.2 installs dfilter.h without a header that it includes. plugin_if.h needs only this name from it.
#if !__has_include(<epan/dfilter/dfilter-loc.h>)
#define DFILTER_H
using dfilter_t = struct epan_dfilter;
#endif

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
#if __has_include(<wsutil/plugins.h>)
#include <wsutil/plugins.h>
#endif

#include <string_view>
#include <type_traits>

namespace sipgeo::wireshark {

/// Only declared, for decltype.
template <class Flag>
Flag flag_taken_by(void (*)(module_t*, const char*, const char*, const char*, Flag*));

/// What a preference is kept in: gboolean, or bool from 4.4 on.
using Boolean = decltype(flag_taken_by(prefs_register_bool_preference));

/// What a wmem callback returns.
using KeepCallback = std::invoke_result_t<wmem_user_cb_t, wmem_allocator_t*, wmem_cb_event_t, void*>;

/// What the callback of a -z option returns: nothing, or from 4.6 on whether it started.
using OptionResult = std::invoke_result_t<stat_tap_init_cb, const char*, void*>;

// What follows are templates so that a name which these headers lack is no error.

template <class Group = register_stat_group_t>
constexpr Group telephony_menu() {
    if constexpr (requires { Group::REGISTER_TELEPHONY_GROUP_UNSORTED; })
        return Group::REGISTER_TELEPHONY_GROUP_UNSORTED;
    else
        return Group::REGISTER_STAT_GROUP_TELEPHONY;
}

inline constexpr register_stat_group_t kTelephonyMenu = telephony_menu();

template <class Item>
fvalue_t* value_of(Item* field) {
    if constexpr (std::is_pointer_v<decltype(field->value)>)
        return field->value;
    else
        return &field->value;
}

/// The buffer that a protocol's dissector was given. The plain accessor cuts it to the item's length,
/// and may throw.
template <class Item>
tvbuff_t* buffer_of(Item* protocol) {
    if constexpr (!std::is_pointer_v<decltype(protocol->value)>) {
        return protocol->value.value.protocol.tvb;
    } else if constexpr (requires { fvalue_set_protocol_length(protocol->value, -1); }) {
        fvalue_set_protocol_length(protocol->value, -1);
        tvbuff_t* buffer = fvalue_get_protocol(protocol->value);
        fvalue_set_protocol_length(protocol->value, protocol->length);
        return buffer;
    } else {
        // From 4.2 to 4.4.1 the struct is hidden, and no call gives the whole buffer. This is how it starts.
        static_assert(std::is_void_v<Item> || (WIRESHARK_VERSION_MAJOR == 4 && WIRESHARK_VERSION_MINOR <= 4),
                      "the layout of this version's fvalue_t is not known");
        struct Value {
            const void* type;
            union {
                uint64_t widest;
                protocol_value_t protocol;
            };
        };
        return reinterpret_cast<const Value*>(protocol->value)->protocol.tvb;
    }
}

/// Whether the label of an item of `field` may be read. From 4.4 on, -T fields prints some from a hidden
/// tree.
template <class Reference = hf_ref_type>
bool wants_label(const proto_tree* tree, [[maybe_unused]] int field) {
    if constexpr (requires { Reference::HF_REF_TYPE_PRINT; })
        if (proto_registrar_get_nth(static_cast<unsigned>(field))->ref_type == Reference::HF_REF_TYPE_PRINT)
            return true;
    return static_cast<bool>(PTREE_DATA(tree)->visible);
}

/// The postdissector's wishes, which Wireshark owns.
inline GArray* wanted_fields = nullptr;

inline void want_fields(dissector_handle_t postdissector, GArray* fields) {
    set_postdissector_wanted_hfids(postdissector, fields);
    wanted_fields = fields;
}

/// 4.6 does not export Wireshark's own call for this.
template <class Node = proto_node>
void prime_with_wanted_fields(epan_dissect_t* dissection) {
    if (wanted_fields == nullptr)
        return;
    epan_dissect_prime_with_hfid_array(dissection, wanted_fields);
    // From 4.6 on, a hidden tree has empty nodes even for the top-level protocols, which hold the addresses.
    if constexpr (requires { &Node::hfinfo; })
        epan_dissect_fake_protocols(dissection, false);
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
