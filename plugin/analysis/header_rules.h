// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"

namespace sipgeo {

/// The rules of RFC 6442 on where its headers may stand, and on what has to come with them.
void check_headers(Analysis& analysis);

} // namespace sipgeo
