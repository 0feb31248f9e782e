// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <string>

namespace sipgeo::sip {

/// The URI of a From, To or Call-Info value, with or without a display name and brackets.
Bytes uri_of(Bytes name_addr);

/// The user and the host of a sip: or sips: URI, in one spelling. Empty for any other.
std::string target_of(Bytes uri);

/// What a tel: or sip: URI dials, without visual separators. Empty for a name.
std::string dialled_number(Bytes uri);

} // namespace sipgeo::sip
