// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"
#include "display/tree.h"

namespace sipgeo::display {

/// The whole sipgeo tree of a message.
void show_message(Tree& tree, const Analysis& analysis);

} // namespace sipgeo::display
