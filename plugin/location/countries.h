// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

namespace sipgeo::location {

/// Whether ISO 3166-1 assigns the two capitals `code`.
bool is_country_code(Bytes code);

/// ZZ, which phones send while they know of no country.
bool means_unknown(Bytes code);

} // namespace sipgeo::location
