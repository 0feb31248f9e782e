// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "display/tree.h"
#include "wireshark/frame_reader.h"

namespace sipgeo::wireshark {

/// Copies `items` into `root`, which may be null: findings are raised all the same.
/// epan may leave this with longjmp, so nothing in it has a destructor.
void write_tree(const display::Tree& items, const FoundMessage& found, packet_info* pinfo, proto_tree* root);

} // namespace sipgeo::wireshark
