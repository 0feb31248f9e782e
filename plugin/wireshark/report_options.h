// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

namespace sipgeo::wireshark {

/// A -z option for each of report_kinds().
void register_report_options();

} // namespace sipgeo::wireshark
