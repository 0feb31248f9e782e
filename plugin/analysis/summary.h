// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"

#include <string>

/// Locations in a few words, for labels, the Info column and the call table.
namespace sipgeo {

/// The region, or else the address. Empty if it has neither.
std::string describe(const pidf::Choice& choice);

/// The location, or why there is none.
std::string describe(const Claim& claim);

/// "from edge.example.com (trusted)"
std::string describe_source(const Claim& claim);

/// The claim that stands for a message that has any: the best, or else one that may yet give a location.
const Claim& leading_claim(const Analysis& analysis);
std::string describe_leading_claim(const Analysis& analysis);

/// The message as a whole. Empty if there is nothing to say.
std::string summarise(const Analysis& analysis);

} // namespace sipgeo
