// SPDX-License-Identifier: GPL-2.0-or-later
//
// The entry points that Wireshark looks for. Nothing else is exported.
#include "dissector/menus.h"
#include "dissector/packet_facts.h"
#include "dissector/postdissector.h"
#include "dissector/preferences.h"
#include "dissector/registry.h"
#include "dissector/report_options.h"
#include "dissector/statistics.h"
#include "dissector/stock_fields.h"

namespace sipgeo::dissector {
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
} // namespace sipgeo::dissector

extern "C" {

WS_DLL_PUBLIC_DEF extern const char plugin_version[] = SIPGEO_VERSION;
WS_DLL_PUBLIC_DEF extern const int plugin_want_major = WIRESHARK_VERSION_MAJOR;
WS_DLL_PUBLIC_DEF extern const int plugin_want_minor = WIRESHARK_VERSION_MINOR;

WS_DLL_PUBLIC_DEF void plugin_register() {
    static const proto_plugin plugin{sipgeo::dissector::register_own, sipgeo::dissector::hand_off};
    proto_register_plugin(&plugin);
}

#if SIPGEO_WIRESHARK_SINCE(4, 2)
WS_DLL_PUBLIC_DEF uint32_t plugin_describe() {
    return WS_PLUGIN_DESC_DISSECTOR | WS_PLUGIN_DESC_TAP_LISTENER;
}
#endif
}
