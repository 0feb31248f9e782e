// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/message/value.h"

namespace sipgeo {

/// Sets a value's source, and reports a loc-src that is no fully qualified host name.
void read_source(Value& value);

} // namespace sipgeo
