// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "formats/pidf/model.h"
#include "formats/source.h"

namespace sipgeo::pidf {

/// Adds to `presence` every geopriv under `scope`, however deep and in whatever container. Where the root is
/// `known`, a container inside somebody's extension is not taken for a real one.
void read_containers(const formats::Source& source, const xml::Element& scope, bool known,
                     Presence& presence);

} // namespace sipgeo::pidf
