// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

namespace sipgeo::pidf {

/// Whether IANA's Method Tokens (2022-09-15) has `token`, in any letter case.
bool is_registered_method(Bytes token);

/// Whether ISO 3166-1 assigns the two capitals `code`.
bool is_country_code(Bytes code);

} // namespace sipgeo::pidf
