// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"
#include "analysis/settings.h"

namespace sipgeo {

/// Sets each value's source, and reports a loc-src that is no fully qualified host name.
void check_sources(Analysis& analysis);

/// Sets each value's trust, from the sender of this hop and of the earlier ones.
void decide_trust(Analysis& analysis, const Settings& settings);

} // namespace sipgeo
