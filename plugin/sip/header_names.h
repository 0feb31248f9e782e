// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "mime/headers.h"

namespace sipgeo::header {

inline constexpr mime::HeaderName kAccessNetworkInfo{"P-Access-Network-Info"};
inline constexpr mime::HeaderName kAssertedIdentity{"P-Asserted-Identity"};
inline constexpr mime::HeaderName kCallId{"Call-ID", "i"};
inline constexpr mime::HeaderName kCallInfo{"Call-Info"};
inline constexpr mime::HeaderName kCellularNetworkInfo{"Cellular-Network-Info"};
inline constexpr mime::HeaderName kChargingVector{"P-Charging-Vector"};
inline constexpr mime::HeaderName kContact{"Contact", "m"};
inline constexpr mime::HeaderName kCSeq{"CSeq"};
inline constexpr mime::HeaderName kDate{"Date"};
inline constexpr mime::HeaderName kEvent{"Event", "o"};
inline constexpr mime::HeaderName kFrom{"From", "f"};
inline constexpr mime::HeaderName kGeolocation{"Geolocation"};
inline constexpr mime::HeaderName kGeolocationError{"Geolocation-Error"};
inline constexpr mime::HeaderName kGeolocationRouting{"Geolocation-Routing"};
inline constexpr mime::HeaderName kHistoryInfo{"History-Info"};
inline constexpr mime::HeaderName kReason{"Reason"};
inline constexpr mime::HeaderName kRequire{"Require"};
inline constexpr mime::HeaderName kRoute{"Route"};
inline constexpr mime::HeaderName kSessionId{"Session-ID"};
inline constexpr mime::HeaderName kSubscriptionState{"Subscription-State"};
inline constexpr mime::HeaderName kSupported{"Supported", "k"};
inline constexpr mime::HeaderName kTo{"To", "t"};
inline constexpr mime::HeaderName kVia{"Via", "v"};
inline constexpr mime::HeaderName kWarning{"Warning"};

} // namespace sipgeo::header
