// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/finding.h"
#include "pidf/element.h"

#include <optional>

namespace sipgeo::pidf {

/// Reads UTF-8 with libxml2, and stops at the first thing that is not plain, well-formed XML.
/// Gives that as a finding; `tree` is then unfinished.
std::optional<Finding> parse_strictly(Bytes text, XmlTree& tree);

} // namespace sipgeo::pidf
