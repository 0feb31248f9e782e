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

/// Where an emergency INVITE is sent: the URI that LoST named, or else its top Route. Empty if neither is
/// known.
Bytes routed_to(const Analysis& analysis);

/// "Routed to sip:psap@example.net, as LoST answered in frame 7"; empty where routed_to() is.
std::string describe_route(const Analysis& analysis);

} // namespace sipgeo
