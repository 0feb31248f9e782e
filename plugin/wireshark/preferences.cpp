// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/preferences.h"

#include "wireshark/registry.h"

namespace sipgeo::wireshark {
namespace {

const char* trusted_networks = "";
const char* trusted_hosts = "";
const char* emergency_numbers = kDefaultEmergencyNumbers;
const char* realm_keys = "";
const char* tile_url = report::kDefaultTileUrl;
Boolean info_column = TRUE;

} // namespace

void register_preferences() {
    module_t* module = prefs_register_protocol(sipgeo_protocol(), [] { current_settings(); });
    prefs_register_string_preference(
        module, "trusted_networks", "Trusted networks",
        "The addresses whose loc-src is believed, such as 192.0.2.0/24,2001:db8::/32,198.51.100.7",
        &trusted_networks);
    prefs_register_string_preference(
        module, "trusted_hosts", "Trusted hosts",
        "The only names that loc-src may have, such as edge.example.com,*.ims.example.net", &trusted_hosts);
    prefs_register_string_preference(
        module, "emergency_numbers", "Emergency numbers",
        "The dial strings that make a request an emergency call, besides urn:service:sos",
        &emergency_numbers);
    prefs_register_string_preference(
        module, "realm_keys", "received-realm keys",
        "HMAC keys for Via's received-realm (RFC 8055), such as operator=HEX,other=HEX", &realm_keys);
    prefs_register_bool_preference(module, "info_column", "Show location in the Info column",
                                   "Whether a short summary of the location is added to the Info column",
                                   &info_column);
    prefs_register_string_preference(module, "tile_url", "Map tiles",
                                     "Where the map's background comes from, such as "
                                     "https://tiles.example.net/{z}/{x}/{y}.png; empty for none",
                                     &tile_url);
}

const Settings& current_settings() {
    static Preferences read;
    static Settings settings;
    const Preferences now{trusted_networks, trusted_hosts, emergency_numbers, realm_keys};
    if (now != read) {
        read = now;
        settings = Settings(now);
        for (const std::string& problem : settings.problems())
            report_failure("%s", problem.c_str());
    }
    return settings;
}

report::TileServer tile_server() {
    report::TileServer server(tile_url);
    if (!server.problem().empty())
        report_failure("%s", server.problem().c_str());
    return server;
}

bool summary_in_info_column() {
    return static_cast<bool>(info_column);
}

} // namespace sipgeo::wireshark
