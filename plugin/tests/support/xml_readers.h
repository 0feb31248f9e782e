// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

namespace sipgeo::test {

/// Whether the plain reader takes `text`. If so, it throws std::logic_error unless libxml2 gives the same
/// tree.
bool is_read_as_plain(Bytes text);

} // namespace sipgeo::test
