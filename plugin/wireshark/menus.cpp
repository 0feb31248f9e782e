// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/menus.h"

#include "base/glib_ptr.h"
#include "base/text.h"
#include "report/geojson.h"
#include "report/map_page.h"
#include "wireshark/displayed_calls.h"
#include "wireshark/guard.h"
#include "wireshark/preferences.h"

#include <glib/gstdio.h>

#include <array>

namespace sipgeo::wireshark {
namespace {

/// The browser needs them for a while. They hold people's whereabouts, so they go when Wireshark does.
std::vector<std::string> temporary_pages;

bool export_displayed(const std::string& path, void (*write)(const report::Calls&, const report::Sink&)) {
    std::optional<std::string> problem = report::check_writable(path);
    if (!problem) {
        const std::optional<report::Calls> calls = displayed_calls();
        if (!calls)
            return false;
        problem = report::save(path, [&](const report::Sink& sink) { write(*calls, sink); });
    }
    if (problem)
        report_failure("%s", problem->c_str());
    return !problem;
}

std::string path_in(const char* folder, const std::string& name) {
    return Owned<char>(g_build_filename(folder, name.c_str(), nullptr)).get();
}

void open_map() {
    if (const std::optional<std::string> problem = report::map_unavailable())
        return report_failure("%s", problem->c_str());
    const std::string path =
        path_in(g_get_tmp_dir(), concat("sipgeo-", Owned<char>(g_uuid_string_random()).get(), ".html"));
    const auto write = [](const report::Calls& calls, const report::Sink& sink) {
        report::write_map_page(calls, tile_server(), sink);
    };
    if (!export_displayed(path, write))
        return;
    temporary_pages.push_back(path);
    const Owned<char> url(g_filename_to_uri(path.c_str(), nullptr, nullptr));
    if (!url || !static_cast<bool>(funnel_get_funnel_ops()->browser_open_url(url.get())))
        report_failure("sipgeo: no browser could be started. The map is in \"%s\" until Wireshark ends.",
                       path.c_str());
}

void ask_for_geojson_path() {
    // The dialog cannot ask before it replaces a file, so it proposes a name that is free.
    std::string proposal = path_in(g_get_home_dir(), "sip-locations.geojson");
    for (int number = 2; g_file_test(proposal.c_str(), G_FILE_TEST_EXISTS) != FALSE; ++number)
        proposal = path_in(g_get_home_dir(), concat("sip-locations-", number, ".geojson"));

    const auto save = [](char** answers, void*) {
        guarded([answers] {
            const Bytes path = trim(answers[0]);
            if (path.empty())
                return report_failure("sipgeo: no file name was given, so nothing is saved.");
            export_displayed(path.starts_with("~/") ? path_in(g_get_home_dir(), std::string(path.substr(2)))
                                                    : std::string(path),
                             report::write_geojson);
        });
    };
    std::array<const char*, 2> labels{"File", nullptr};
    std::array<const char*, 2> values{proposal.c_str(), nullptr};
    const funnel_ops_t* ui = funnel_get_funnel_ops();
    ui->new_dialog(ui->ops_id, "Save Displayed Locations as GeoJSON", labels.data(), values.data(), save,
                   nullptr, nullptr);
}

template <void (*Action)()>
void add_entry(const char* name) {
    funnel_register_menu(
        name, kTelephonyMenu, [](void*) { guarded(Action); }, nullptr, nullptr, FALSE);
}

} // namespace

void register_menus() {
    add_entry<open_map>("SIP Location Map");
    add_entry<ask_for_geojson_path>("SIP Location as GeoJSON…");
    register_shutdown_routine([] {
        for (const std::string& path : temporary_pages)
            g_unlink(path.c_str());
    });
}

} // namespace sipgeo::wireshark
