// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/location_digest.h"

namespace sipgeo {

/// What differs between the location bodies of two hops, each in a sentence: how far a position moved, which
/// parts of an address went, came or changed, and a Content-ID that was lost.
std::vector<std::string> describe_body_changes(const LocationDigest& then, const LocationDigest& now,
                                               const Matches& matches);

} // namespace sipgeo
