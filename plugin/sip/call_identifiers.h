// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/verdicts.h"
#include "sip/message.h"

#include <array>
#include <utility>

namespace sipgeo::sip {

/// The identifiers of a call that can outlast a B2BUA, the most telling first; empty where one is absent.
/// A cid is not among them: senders reuse one for every call.
std::array<std::pair<Evidence, Bytes>, 4> call_identifiers(const Message& message);

} // namespace sipgeo::sip
