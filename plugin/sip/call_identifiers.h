// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/digest.h"
#include "catalogue/verdicts.h"
#include "sip/message.h"

#include <array>
#include <utility>

namespace sipgeo::sip {

/// NENA's identifier of an emergency call, from Call-Info; empty if there is none.
Bytes emergency_call_id(const mime::Headers& headers);
/// By which it is compared with the one in a LoST query; zero for none.
Digest emergency_call_digest(Bytes id);

/// The identifiers of a call that can outlast a B2BUA, the most telling first; empty where one is absent.
/// A cid is not among them: senders reuse one for every call.
std::array<std::pair<Evidence, Bytes>, 4> call_identifiers(const Message& message);

} // namespace sipgeo::sip
