// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"
#include "display/tree.h"

namespace sipgeo::display {

/// Where an emergency INVITE is sent, and why.
void show_route(Tree& tree, const Analysis& analysis);

} // namespace sipgeo::display
