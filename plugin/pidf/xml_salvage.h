// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "pidf/element.h"

namespace sipgeo::pidf {

/// Reads what can be read of XML that libxml2 refused. libxml2's own recovery is no use here: it drops
/// characters from the middle of a number, and does not say which elements it had to close.
/// Gives the first tag that lay too deep to be read, if any.
std::optional<Bytes> salvage(Bytes text, XmlTree& tree);

} // namespace sipgeo::pidf
