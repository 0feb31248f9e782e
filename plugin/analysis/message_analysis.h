// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/analysis.h"
#include "analysis/settings.h"
#include "sip/http.h"

#include <memory>

/// A message is analysed in two steps: what its bytes say, and then what follows from its place in the
/// capture. Between the two, Capture finds that place.
namespace sipgeo {

/// Null if no SIP message starts `carrier`, or one that cannot matter.
std::unique_ptr<Analysis> read_sip(const sip::Carrier& carrier, const Packet& packet,
                                   const Settings& settings);

/// `expected` says that it answers the fetch of a reference, so that its body is read whatever its label.
std::unique_ptr<Analysis> read_http(const sip::HttpMessage& message, const Packet& packet, bool expected);

/// Adds what `analysis.record` shows, if there is one, and gives the verdicts.
void conclude(Analysis& analysis, const Settings& settings);

} // namespace sipgeo
