// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"

namespace sipgeo {

/// Sets each value's validity, lists the message's locations in a recipient's order, and picks the best.
/// It comes last, because every other finding counts.
void weigh_claims(Analysis& analysis);

} // namespace sipgeo
