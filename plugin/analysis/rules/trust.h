// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"

namespace sipgeo {

struct TrustVerdict {
    Trust trust = Trust::Unattributed;
    /// In a line.
    std::string reason;
    Findings findings{};
};

/// One for each of the message's values, from its loc-src and its provenance.
std::vector<TrustVerdict> decide_trust(const Message& message, const Record* record,
                                       const Settings& settings);

/// For a body that no value points to. What a reference gave is as believable as the reference, and as its
/// way here.
TrustVerdict decide_trust(const Body& body, const Message& message, const Record* record);

} // namespace sipgeo
