// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/findings.h"

namespace sipgeo::xml {

/// XML as UTF-8 without a byte-order mark. The mark decides, then `charset` from Content-Type, then the
/// XML declaration (RFC 7303 §3). Bytes that need no change are not copied.
Bytes to_utf8(Bytes xml, Bytes charset, bool cut, Buffers& buffers, Findings& findings);

/// The same for text that may have been saved in another encoding than it names, through no fault of the
/// sender's.
Bytes pasted_to_utf8(Bytes xml, Bytes charset, bool cut, Buffers& buffers);

} // namespace sipgeo::xml
