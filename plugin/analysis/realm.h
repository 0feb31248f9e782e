// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"
#include "analysis/settings.h"

namespace sipgeo {

/// Breaks out each received-realm (RFC 8055), and verifies those whose operator has a key.
void read_realms(Analysis& analysis, const Settings& settings);

} // namespace sipgeo
