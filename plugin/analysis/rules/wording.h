// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/rules/claims.h"

/// Locations in a few words, for findings, labels and reports.
namespace sipgeo {

/// The region, or else the address. Empty if it has neither.
std::string describe(const pidf::Location& location);

/// The location, or why there is none.
std::string describe(const Claim& claim);

/// "129 m", "1.2 km" or "11 km"
std::string describe_distance(double metres);

/// "40 s", "12 minutes", "1.5 hours" or "3 days"
std::string describe_duration(Duration duration);

/// Why a claim is not valid; empty if it is.
std::string explain_validity(const Claim& claim);

/// A sender's text for a summary: cut to `size`, and in quotes where it could pass for one of our verdicts.
std::string as_senders_text(Bytes text, size_t size);

/// "from edge.example.com (trusted)"; empty where no source is named, as on a phone's own location.
std::string describe_source(const Claim& claim);

} // namespace sipgeo
