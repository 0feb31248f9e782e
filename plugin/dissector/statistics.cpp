// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissector/statistics.h"

#include "dissector/guard.h"
#include "dissector/postdissector.h"
#include "report/tally.h"

namespace sipgeo::dissector {
namespace {

constexpr const char* kMessages = "Messages";

/// Every tree numbers its nodes alike.
std::array<int, report::kCategoryNames.size()> category_nodes{};

void create_nodes(stats_tree* tree) {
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
            stats_tree_tick_pivot(tree, category_nodes.at(static_cast<size_t>(tick.category)),
                                  tick.name.c_str());
    });
    return done ? TAP_PACKET_REDRAW : TAP_PACKET_FAILED;
}

} // namespace

void register_statistics() {
    stats_tree_register_plugin(kTapName, "sipgeo", "SIP Location", 0, count, create_nodes, nullptr);
}

} // namespace sipgeo::dissector
