// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

namespace sipgeo::wireshark {

/// -z flow,sipgeo, and the type "SIP Location" of Statistics > Flow Graph.
void register_flow_graph();

} // namespace sipgeo::wireshark
