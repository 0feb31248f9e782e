// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"
#include "mime/decoded.h"

/// The transfer encodings of MIME and HTTP. What they give is never larger than what they take.
namespace sipgeo::mime {

/// Takes the URL-safe alphabet too, with or without padding.
Decoded decode_base64(Bytes text);

Decoded decode_quoted_printable(Bytes text);

Decoded decode_chunked(Bytes body);

} // namespace sipgeo::mime
