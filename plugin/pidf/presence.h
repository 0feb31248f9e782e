// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "pidf/model.h"
#include "pidf/reader.h"

namespace sipgeo::pidf {

/// Finds every geopriv under `top`, however deep and in whatever container, and adds it to `document`.
/// `geoprivs_left` is what remains of the message's limit.
void read_containers(Reader& reader, const Element& top, Time captured, size_t& geoprivs_left,
                     Document& document);

} // namespace sipgeo::pidf
