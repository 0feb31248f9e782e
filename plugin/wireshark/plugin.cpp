// SPDX-License-Identifier: GPL-2.0-or-later
//
// The entry points that Wireshark looks for. Nothing else is exported.
#include "wireshark/menus.h"
#include "wireshark/packet_facts.h"
#include "wireshark/postdissector.h"
#include "wireshark/preferences.h"
#include "wireshark/registry.h"
#include "wireshark/report_options.h"
#include "wireshark/statistics.h"
#include "wireshark/stock_fields.h"

namespace sipgeo::wireshark {
namespace {

void register_own() {
    register_protocols();
    register_preferences();
    register_postdissector();
}

/// By now every other protocol is registered.
void hand_off() {
    look_up_stock_fields();
    look_up_layers();
    register_statistics();
    register_report_options();
    register_menus();
}

} // namespace
} // namespace sipgeo::wireshark

extern "C" {

WS_DLL_PUBLIC_DEF extern const char plugin_version[] = SIPGEO_VERSION;
WS_DLL_PUBLIC_DEF extern const int plugin_want_major = WIRESHARK_VERSION_MAJOR;
WS_DLL_PUBLIC_DEF extern const int plugin_want_minor = WIRESHARK_VERSION_MINOR;

WS_DLL_PUBLIC_DEF void plugin_register() {
    static const proto_plugin plugin{sipgeo::wireshark::register_own, sipgeo::wireshark::hand_off};
    proto_register_plugin(&plugin);
}

#if SIPGEO_WIRESHARK_SINCE(4, 2)
WS_DLL_PUBLIC_DEF uint32_t plugin_describe() {
    return WS_PLUGIN_DESC_DISSECTOR | WS_PLUGIN_DESC_TAP_LISTENER;
}
#endif
}
