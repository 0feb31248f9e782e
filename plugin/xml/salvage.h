// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "xml/element.h"

namespace sipgeo::xml {

/// Reads what can be read of XML that libxml2 refused. libxml2's own recovery is no use here: it drops
/// characters from the middle of a number, and does not say which elements it had to close.
/// Gives the first tag that lay too deep to be read, if any.
std::optional<Bytes> salvage(Bytes text, Tree& tree);

} // namespace sipgeo::xml
