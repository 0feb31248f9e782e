// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/capture.h"
#include "report/calls.h"
#include "report/output.h"

namespace sipgeo::report {

/// Final statuses come from `capture`, since a display filter rarely lets the responses through.
void write_call_table(const Calls& calls, const Capture& capture, Bytes filter, const Sink& sink);

} // namespace sipgeo::report
