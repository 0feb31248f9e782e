// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"

namespace sipgeo {

/// What a request's sender did to the request that it received.
struct HopChanges {
    struct OfValue {
        /// The previous hop lacked it.
        bool added = false;
        Findings findings;
    };

    /// Each difference, in words.
    std::vector<std::string> changes;
    /// One for each of the message's values.
    std::vector<OfValue> values;
    Findings findings;
};

/// Without a previous hop to compare with, there are no changes.
HopChanges compare_with_previous_hop(const Message& message, const Record* record);

} // namespace sipgeo
