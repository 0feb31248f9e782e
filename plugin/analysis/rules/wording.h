// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/rules/claims.h"

/// Locations in a few words, for findings, labels and reports.
namespace sipgeo {

/// The region, or else the address. Empty if it has neither.
std::string describe(const pidf::Location& location);

/// The location, or why there is none.
std::string describe(const Claim& claim);

/// "129 m", "1.2 km" or "11 km"
std::string describe_distance(double metres);

/// "from edge.example.com (trusted)"
std::string describe_source(const Claim& claim);

} // namespace sipgeo
