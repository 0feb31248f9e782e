// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"
#include "display/tree.h"

namespace sipgeo::display {

/// The links from a message to other frames, and what changed since them.
void show_links(Tree& tree, const Analysis& analysis);

/// Who added a claim's value, and what its fetch gave.
void show_value_links(Tree& tree, const Analysis& analysis, const Claim& claim);

} // namespace sipgeo::display
