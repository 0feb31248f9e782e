// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/findings.h"
#include "xml/element.h"

#include <optional>

namespace sipgeo::xml {

/// Reads UTF-8 with libxml2, and stops at the first thing that is not plain, well-formed XML.
/// Gives that as a finding; `tree` is then unfinished.
std::optional<Finding> parse_strictly(Bytes text, Tree& tree);

/// The finding on a start tag that lies past the limit of depth.
Finding too_deep(Bytes tag);

} // namespace sipgeo::xml
