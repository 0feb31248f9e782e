// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/finding.h"
#include "pidf/element.h"

namespace sipgeo::pidf {

/// Reads UTF-8 text as far as it safely goes. Where `cut` says that its end was not captured, a fault
/// at that end is not reported.
XmlTree parse_xml(Bytes text, bool cut, Findings& findings);

} // namespace sipgeo::pidf
