// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "report/calls.h"
#include "report/output.h"

/// The story of each call as JSON, for the GeoJSON and the page alike.
namespace sipgeo::report {

/// The calls that have a location or are emergency calls, and then the bare documents.
std::vector<const CallRow*> listed_rows(const Calls& calls);

/// The call has an Error in a frame that the report was not given, which may be a hop that lost the location.
bool may_hide_loss(const CallRow& call);

/// Each is empty where there is none.
struct CallWords {
    Bytes outcome;
    std::string severity;
};

CallWords words_for(const CallRow& call);

/// The members "calls" and "service_boundaries", without braces.
void write_call_members(const Calls& calls, const Sink& sink);

} // namespace sipgeo::report
