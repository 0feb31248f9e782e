// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "formats/lost/lost.h"

#include <string>

namespace sipgeo::report {

/// What a LoST message asks or answers.
struct LostStory {
    /// A few words; may be empty.
    std::string gist;
    std::string sentence;
};

LostStory tell(const lost::Message& message);

} // namespace sipgeo::report
