// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"
#include "analysis/settings.h"

namespace sipgeo {

/// Whether a request is for urn:service:sos, a sub-service or an emergency number. To counts as well,
/// because routing replaces the Request-URI.
bool is_emergency(const sip::Message& message, const Settings& settings);

/// The one-message rules of RFC 6881.
void check_emergency(Analysis& analysis);

} // namespace sipgeo
