// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"
#include "display/tree.h"

namespace sipgeo::display {

/// A locationValue with its verdicts, and the body that it points to.
void show_value(Tree& tree, const Analysis& analysis, size_t index);

void show_best(Tree& tree, const Claim& best);

/// A body in the view of its format. `more` are findings on it besides its own.
void show_body(Tree& tree, const Body& body, const Findings& more, std::optional<Time> captured);

} // namespace sipgeo::display
