// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/findings.h"
#include "xml/element.h"

namespace sipgeo::xml {

/// Reads UTF-8 text as far as it safely goes. Where `cut` says that its end was not captured, a fault
/// at that end is not reported.
Tree parse(Bytes text, bool cut, const Vocabulary& vocabulary, Findings& findings);

} // namespace sipgeo::xml
