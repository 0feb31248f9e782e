// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/findings.h"
#include "mime/headers.h"

#include <vector>

/// The one tolerant MIME splitter. Each repair that it makes is a mime_malformed finding.
namespace sipgeo::mime {

struct Multipart {
    /// Each with its headers.
    std::vector<Bytes> parts;
    /// The closing boundary was seen.
    bool closed = false;
};

/// `cut` says that the body lacks its end, so that a missing boundary is no fault of the sender's.
Multipart split_multipart(Bytes body, Bytes boundary, bool cut, Findings& findings);

/// Takes a part's headers off `rest`. False if the bytes ended first.
bool take_part_headers(Bytes& rest, Headers& headers, Findings& findings);

} // namespace sipgeo::mime
