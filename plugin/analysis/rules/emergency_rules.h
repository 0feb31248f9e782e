// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"

namespace sipgeo {

struct EmergencyVerdict {
    /// It is a request of an emergency call.
    bool emergency = false;
    /// Its locations are those of an emergency caller.
    bool for_dispatch = false;
    /// One for each location body; or none at all.
    std::vector<Findings> on_bodies;
    Findings findings;
};

/// The rules of RFC 6881 on one request, or on the answer to one of its fetches. A call stays an emergency
/// when a hop retargets it, and in its updates.
EmergencyVerdict check_emergency(const Message& message, const Record* record);

} // namespace sipgeo
