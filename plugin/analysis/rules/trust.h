// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"

namespace sipgeo {

struct TrustVerdict {
    Trust trust = Trust::Unattributed;
    Findings findings;
};

/// One for each of the message's values, from the sender of this hop and of the earlier ones.
std::vector<TrustVerdict> decide_trust(const Message& message, const Record* record,
                                       const Settings& settings);

} // namespace sipgeo
