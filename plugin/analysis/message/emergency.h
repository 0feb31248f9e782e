// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/message/body.h"
#include "analysis/settings.h"
#include "sip/message.h"

namespace sipgeo {

/// Whether a request is for urn:service:sos, a sub-service or an emergency number. To counts as well,
/// because routing replaces the Request-URI.
bool is_emergency(const sip::Message& message, const Settings& settings);

/// The rules of RFC 6881 on one emergency request. `has_value` is also true for a Geolocation line that is
/// empty, which has a finding of its own.
void check_emergency(const sip::Message& request, bool has_value, Bodies& bodies, Findings& findings);

} // namespace sipgeo
