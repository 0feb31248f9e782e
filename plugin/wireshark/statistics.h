// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

namespace sipgeo::wireshark {

/// -z sipgeo,tree, and Statistics > SIP Location.
void register_statistics();

} // namespace sipgeo::wireshark
