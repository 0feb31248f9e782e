// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

namespace sipgeo::wireshark {

/// -z sipgeo,list, and Telephony > SIP Location Calls.
void register_call_window();

} // namespace sipgeo::wireshark
