// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/message/value.h"
#include "sip/message.h"

#include <span>

namespace sipgeo {

/// The rules of RFC 6442 on where its headers may stand, and on what has to come with them.
void check_headers(const sip::Message& message, bool cleartext, std::span<Value> values, const Bodies& bodies,
                   Findings& findings);

} // namespace sipgeo
