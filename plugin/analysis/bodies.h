// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"
#include "sip/http.h"

namespace sipgeo {

/// Points each value at its body, and adds the location bodies that no value points to.
/// Each body is read once, however many values name it.
void resolve_bodies(Analysis& analysis);

/// Adds the location body of an HTTP response, if it has one.
void read_http_body(const sip::HttpMessage& message, Analysis& analysis);

} // namespace sipgeo
