// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "xml/element.h"

namespace sipgeo::xml {

/// Reads what nearly every sender writes: a short, well-formed document of elements, attributes and text
/// alone, with names in ASCII. It gives the tree that parse_strictly() would, at a fraction of libxml2's
/// cost. It judges nothing: at anything else it gives false, and leaves `tree` unfinished.
bool parse_plain(Bytes text, Tree& tree);

} // namespace sipgeo::xml
