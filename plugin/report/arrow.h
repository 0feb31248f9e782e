// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"

#include <string>

namespace sipgeo::report {

/// Each is 0xRRGGBB.
struct Colours {
    uint32_t text = 0;
    uint32_t background = 0;
};

/// A message as a step in its call's story. Its text is printable(), and holds no markup.
struct Arrow {
    /// The message and its gist. There is room for about 35 characters.
    std::string label;
    /// The verdict, what the sender changed or got wrong, and then what it sent. Only the start is in view.
    std::string comment;
    Colours colours;
};

Arrow arrow_of(const Analysis& analysis);

} // namespace sipgeo::report
