// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "formats/lost/lost.h"

namespace sipgeo::lost {

/// The mappings of a findServiceResponse, checked each alone and together.
std::vector<Mapping> read_mappings(const formats::Source& source, const xml::Element& response);

/// Whether it is a sip: or a sips: URI, and so one that a call can be routed to.
bool is_sip_uri(const Text& uri);

} // namespace sipgeo::lost
