// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"
#include "display/tree.h"

namespace sipgeo::display {

/// The cells of a message that has location, or is an emergency request.
void show_cells(Tree& tree, const Analysis& analysis);

} // namespace sipgeo::display
