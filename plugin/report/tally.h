// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"

#include <array>
#include <string>
#include <vector>

namespace sipgeo::report {

/// The headings of the statistics.
namespace category {
inline constexpr const char* kConveyance = "Conveyance";
inline constexpr const char* kSource = "Source";
inline constexpr const char* kTrust = "Trust";
inline constexpr const char* kValidity = "Validity";
inline constexpr const char* kShape = "Shape";
inline constexpr const char* kMethod = "Method";
inline constexpr const char* kErrorCode = "Error code";
inline constexpr const char* kFinding = "Finding";
} // namespace category

/// In the order in which they are shown.
inline constexpr std::array kCategories{category::kConveyance, category::kSource, category::kTrust,
                                        category::kValidity,   category::kShape,  category::kMethod,
                                        category::kErrorCode,  category::kFinding};

struct Tick {
    Bytes category;
    /// Printable.
    std::string name;
};

/// What one message adds to the statistics.
std::vector<Tick> tally(const Analysis& analysis);

} // namespace sipgeo::report
