// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/statistics.h"

#include "report/tally.h"
#include "wireshark/guard.h"
#include "wireshark/postdissector.h"

#include <map>
#include <set>

namespace sipgeo::wireshark {
namespace {

constexpr const char* kMessages = "Messages";

/// By category. Every tree numbers its nodes alike.
std::map<Bytes, int> category_nodes;

/// Wireshark adds a row in time that grows with their number, and senders choose the names.
constexpr size_t kMostRows = 1000;
std::map<const stats_tree*, std::map<Bytes, std::set<std::string>>> rows;

void forget(stats_tree* tree) {
    rows.erase(tree);
}

void add(stats_tree* tree, const report::Tick& tick) {

    std::set<std::string>& names = rows[tree][tick.category];
    if (names.size() < kMostRows)
        names.insert(tick.name);
    stats_tree_tick_pivot(tree, category_nodes.at(tick.category),
                          names.contains(tick.name) ? tick.name.c_str()
                                                    : "(all beyond the first 1000 names)");
}

void create_nodes(stats_tree* tree) {
    forget(tree);
    stats_tree_create_node(tree, kMessages, 0, STAT_DT_INT, FALSE);
    for (const char* category : report::kCategories)
        category_nodes[category] = stats_tree_create_pivot(tree, category, 0);
}

tap_packet_status count(stats_tree* tree, packet_info*, epan_dissect_t*, const void* data, tap_flags_t) {
    const auto& analysis = *static_cast<const Analysis*>(data);
    if (analysis.placement.copy_of != 0 || !analysis.has_news())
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

} // namespace sipgeo::wireshark
