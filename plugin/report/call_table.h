// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/call_statuses.h"
#include "report/calls.h"
#include "report/output.h"

namespace sipgeo::report {

/// Final statuses come from the whole capture, since a display filter rarely lets the responses through.
void write_call_table(const Calls& calls, const CallStatuses& statuses, Bytes filter, const Sink& sink);

} // namespace sipgeo::report
