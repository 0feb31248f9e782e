// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/limits.h"
#include "base/time.h"
#include "xml/reader.h"

namespace sipgeo::formats {

/// What the bodies of one message may still use of the limits that they share.
struct Allowance {
    size_t geoprivs = limits::kGeoprivs;
};

/// What the reader of a format is given.
struct Source {
    xml::Reader& reader;
    /// Holds the root, and in a damaged document whatever else stands at the top.
    const xml::Element& top;
    /// The capture ends before the root does.
    bool cut;
    Time captured;
    Allowance& allowance;
};

} // namespace sipgeo::formats
