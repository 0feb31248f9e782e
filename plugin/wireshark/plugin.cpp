// SPDX-License-Identifier: GPL-2.0-or-later
//
// The entry points that Wireshark looks for. Nothing else is exported.
#include "wireshark/call_window.h"
#include "wireshark/flow_graph.h"
#include "wireshark/menus.h"
#include "wireshark/postdissector.h"
#include "wireshark/preferences.h"
#include "wireshark/priming.h"
#include "wireshark/registry.h"
#include "wireshark/report_options.h"
#include "wireshark/statistics.h"
#include "wireshark/stock_fields.h"

namespace sipgeo::wireshark {
namespace {

/// Postdissectors run in the order of their registration. This comes before that of ordinary plugins, such as
/// MATE, and of Lua scripts, so that they can read our fields.
void register_own(register_cb, void*) {
    register_protocols();
    register_preferences();
    register_postdissector();
}

/// By now every other protocol is registered.
void hand_off(register_cb, void*) {
    look_up_stock_fields();
    register_flow_graph();
    register_call_window();
    register_statistics();
    register_report_options();
    register_menus();
}

void do_nothing() {}

/// epan calls every member, even a null one.
constexpr epan_plugin kPlugin{.init = do_nothing,
                              .post_init = do_nothing,
                              .dissect_init = begin_dissection,
                              .dissect_cleanup = end_dissection,
                              .cleanup = do_nothing,
                              .register_all_protocols = register_own,
                              .register_all_handoffs = hand_off,
                              .register_all_tap_listeners = do_nothing};

} // namespace
} // namespace sipgeo::wireshark

extern "C" {

WS_DLL_PUBLIC_DEF extern const char plugin_version[] = SIPGEO_VERSION;
WS_DLL_PUBLIC_DEF extern const int plugin_want_major = WIRESHARK_VERSION_MAJOR;
WS_DLL_PUBLIC_DEF extern const int plugin_want_minor = WIRESHARK_VERSION_MINOR;

WS_DLL_PUBLIC_DEF void plugin_register() {
    epan_register_plugin(&sipgeo::wireshark::kPlugin);
}

#ifdef WS_PLUGIN_DESC_DISSECTOR
WS_DLL_PUBLIC_DEF uint32_t plugin_describe() {
    return WS_PLUGIN_DESC_DISSECTOR | WS_PLUGIN_DESC_TAP_LISTENER;
}
#endif
}
