// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "xml/vocabulary.h"

namespace sipgeo::formats {

/// What the XML formats have in common. A document has to be parsed before its root can say which it is.
const xml::Vocabulary& vocabulary();

} // namespace sipgeo::formats
