// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <chrono>
#include <optional>
#include <string>

namespace sipgeo {

/// Microseconds, because 64 bits of nanoseconds end in 2262 and "never" is often written as 9999.
using Duration = std::chrono::microseconds;
using Time = std::chrono::sys_time<Duration>;

struct DateTime {
    Time time;
    bool has_zone = true;
    /// Written as RFC 3339 and xs:dateTime both allow: a capital T and Z, and a colon in the offset.
    bool canonical = true;
};

/// Reads 2026-03-14T09:26:53.5+01:00 and its common misspellings. No zone is taken as UTC.
std::optional<DateTime> parse_date_time(Bytes text);

/// Reads a SIP Date header: Sat, 14 Mar 2026 09:26:53 GMT.
std::optional<Time> parse_sip_date(Bytes text);

/// RFC 3339 in UTC.
std::string format_time(Time time);

/// Whether Wireshark can print it on every system. On Windows it says "Not representable" outside the years
/// 1970 to 3000.
bool is_printable_everywhere(Time time);

} // namespace sipgeo
