// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "formats/pidf/model.h"
#include "formats/source.h"

/// PIDF-LO: a presence document that holds locations (RFC 4119, RFC 5491).
namespace sipgeo::pidf {

bool is_root(const xml::Element& root);

/// Under another root, it reports that and still finds every geopriv.
Presence read(const formats::Source& source);

/// Reads the PIDF-LO inside another format's root. `presence` is its element, if there is one.
Presence read_embedded(const formats::Source& source, const xml::Element* presence);

} // namespace sipgeo::pidf
