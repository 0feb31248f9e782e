// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"
#include "display/tree.h"

namespace sipgeo::display {

/// The pidflo tree of a body, after its HELD tree if it has one, with their findings.
void show_body(Tree& tree, const Body& body, Time captured);

} // namespace sipgeo::display
