// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

namespace sipgeo::pidf {

/// Whether IANA's Method Tokens (2022-09-15) has `token`, in any letter case.
bool is_registered_method(Bytes token);

} // namespace sipgeo::pidf
