// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"
#include "mime/decoded.h"

namespace sipgeo::mime {

/// Undoes gzip, zlib or bare deflate (RFC 1950 to 1952), and stops as soon as the output passes `limit`.
/// epan's own inflater has no such limit.
Decoded inflate(Bytes compressed, size_t limit);

} // namespace sipgeo::mime
