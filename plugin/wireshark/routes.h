// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "wireshark/header_stack.h"

#include <vector>

namespace sipgeo::wireshark {

struct RoutedItem {
    /// That of a message, or TCP for a header.
    Role role;
    proto_node* node;
    Route route;
};

/// The items of a frame's messages and TCP headers, in order. It gives the same whether or not the tree is
/// shown, since it reads only top-level items and those that we asked for.
std::vector<RoutedItem> routed_items(const packet_info* pinfo, proto_tree* tree, const Settings& settings);

} // namespace sipgeo::wireshark
