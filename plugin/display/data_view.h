// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"
#include "display/tree.h"

namespace sipgeo::display {

/// The blocks of additional data, and every other body that is no location.
void show_data(Tree& tree, const Analysis& analysis);

/// A few words for the first body that is no location; empty if there is none.
std::string describe_other_body(const Message& message);

} // namespace sipgeo::display
