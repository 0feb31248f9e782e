// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "report/calls.h"
#include "report/output.h"

namespace sipgeo::report {

void write_call_table(const Calls& calls, Bytes filter, const Sink& sink);

} // namespace sipgeo::report
