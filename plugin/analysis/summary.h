// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"
#include "analysis/rules/wording.h"

#include <string>

/// A message in a few words, for its label, the Info column and the call table.
namespace sipgeo {

/// The claim that stands for a message that has any: the best, or else one that may yet give a location.
const Claim& leading_claim(const Analysis& analysis);
std::string describe_leading_claim(const Analysis& analysis);

/// The message as a whole. Empty if there is nothing to say.
std::string summarise(const Analysis& analysis);

} // namespace sipgeo
