// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"

namespace sipgeo {

/// Fills in `routed` for an emergency INVITE, from the LoST exchanges of its call so far, the latest first.
void trace_route(const sip::Message& invite, const std::vector<const Exchange*>& lookups,
                 const Record& record, const Hosts& hosts, Routed& routed);

} // namespace sipgeo
