// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/settings.h"
#include "sip/message.h"

namespace sipgeo {

/// Whether a request is for an emergency service or number, and is no test call. To counts as well,
/// because routing replaces the Request-URI.
bool is_emergency(const sip::Message& message, const Settings& settings);

/// Whether it is for one of the services of RFC 8147.
bool is_ecall(const sip::Message& request);

} // namespace sipgeo
