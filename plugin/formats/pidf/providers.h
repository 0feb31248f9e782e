// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "formats/pidf/model.h"
#include "xml/reader.h"

namespace sipgeo::pidf {

/// Who provided-by names: in RFC 7852's form, in RFC 4119's, or as bare text.
std::vector<Provider> read_providers(xml::Reader& reader, const xml::Element& provided_by);

} // namespace sipgeo::pidf
