// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissector/statistics.h"

#include "dissector/guard.h"
#include "dissector/postdissector.h"
#include "report/tally.h"

#include <map>
#include <set>

namespace sipgeo::dissector {
namespace {

constexpr const char* kMessages = "Messages";

/// Every tree numbers its nodes alike.
std::array<int, report::kCategoryNames.size()> category_nodes{};

/// Wireshark adds a row in time that grows with their number, and senders choose the names.
constexpr size_t kMostRows = 1000;
std::map<const stats_tree*, std::array<std::set<std::string>, report::kCategoryNames.size()>> rows;

void forget(stats_tree* tree) {
    rows.erase(tree);
}

void add(stats_tree* tree, const report::Tick& tick) {
    const auto category = static_cast<size_t>(tick.category);
    std::set<std::string>& names = rows[tree].at(category);
    if (names.size() < kMostRows)
        names.insert(tick.name);
    stats_tree_tick_pivot(tree, category_nodes.at(category),
                          names.contains(tick.name) ? tick.name.c_str()
                                                    : "(all beyond the first 1000 names)");
}

void create_nodes(stats_tree* tree) {
    forget(tree);
    stats_tree_create_node(tree, kMessages, 0, STAT_DT_INT, FALSE);
    std::ranges::transform(report::kCategoryNames, category_nodes.begin(),
                           [tree](const char* name) { return stats_tree_create_pivot(tree, name, 0); });
}

tap_packet_status count(stats_tree* tree, packet_info*, epan_dissect_t*, const void* data, tap_flags_t) {
    const auto& analysis = *static_cast<const Analysis*>(data);
    if (analysis.copy_of != 0)
        return TAP_PACKET_DONT_REDRAW;
    const bool done = guarded([&] {
        tick_stat_node(tree, kMessages, 0, FALSE);
        for (const report::Tick& tick : report::tally(analysis))
            add(tree, tick);
    });
    return done ? TAP_PACKET_REDRAW : TAP_PACKET_FAILED;
}

} // namespace

void register_statistics() {
    stats_tree_register_plugin(kTapName, "sipgeo", "SIP Location", 0, count, create_nodes, forget);
}

} // namespace sipgeo::dissector
