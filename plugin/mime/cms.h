// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <optional>
#include <string>

namespace sipgeo::mime {

/// The MIME entity inside an opaque S/MIME signature (RFC 5652 SignedData), which is not verified.
/// Nothing for any other content type, such as encrypted data.
std::optional<std::string> signed_content(Bytes ber);

} // namespace sipgeo::mime
