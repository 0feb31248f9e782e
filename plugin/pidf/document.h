// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "pidf/model.h"

namespace sipgeo::pidf {

struct Source {
    /// With transfer and content encodings undone.
    Bytes bytes;
    /// From Content-Type; may be empty.
    Bytes charset;
    /// The bytes ended before the body did.
    bool cut = false;
    /// A finding already covers white space at the start of the body's lines.
    bool indented = false;
    Time captured;
};

/// Reads a PIDF-LO, or a HELD response around one. `geoprivs_left` is what remains of the message's limit.
Document read_document(const Source& source, size_t& geoprivs_left, Buffers& buffers);

} // namespace sipgeo::pidf
