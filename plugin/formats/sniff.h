// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "formats/formats.h"

namespace sipgeo::formats {

/// From the first start tag on; empty if there is none.
Bytes from_root(Bytes rest);

/// The format of a document that begins with `start`, by its root's tag and without parsing; or null.
/// Nothing else vouches for such a body, so the root has to have a namespace.
const Format* sniff(std::string start);

} // namespace sipgeo::formats
