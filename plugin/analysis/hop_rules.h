// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"

namespace sipgeo {

/// Says what a request's sender changed since the previous hop, and which rules that broke.
void check_hop(Analysis& analysis);

} // namespace sipgeo
