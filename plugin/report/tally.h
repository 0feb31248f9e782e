// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"

#include <array>
#include <string>
#include <vector>

namespace sipgeo::report {

enum class Category : uint8_t { Conveyance, Source, Trust, Validity, Shape, Method, ErrorCode, Finding };

inline constexpr std::array kCategoryNames{"Conveyance", "Source", "Trust",      "Validity",
                                           "Shape",      "Method", "Error code", "Finding"};

struct Tick {
    Category category;
    /// Printable.
    std::string name;
};

/// What one message adds to the statistics.
std::vector<Tick> tally(const Analysis& analysis);

} // namespace sipgeo::report
