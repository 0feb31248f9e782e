// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/findings.h"
#include "mime/params.h"
#include "sip/header_names.h"

#include <optional>
#include <vector>

namespace sipgeo::sip {

/// RFC 6442's locationValue, with RFC 8787's loc-src.
struct LocationValue {
    Bytes bytes;
    Bytes uri;
    /// In lower case, or "none".
    Text scheme;
    /// False where a bracket was opened and not closed: the URI may lack its end.
    bool uri_whole = true;
    std::optional<mime::Param> loc_src;
    /// There was a second loc-src, so neither can be believed.
    bool loc_src_repeated = false;
    std::optional<mime::Param> inserted_by;
    std::vector<mime::Param> other_params;
    Findings findings;
};

struct Geolocation {
    std::vector<LocationValue> values;
    /// All that were sent, which is more than `values` past the limit.
    size_t count = 0;
    /// A Geolocation line had no value at all.
    bool has_empty_line = false;
    /// Parameters that a draft made items of the list.
    std::vector<mime::Param> header_params;
};

/// Reads every Geolocation line. Faults that belong to no one value go to `findings`.
Geolocation read_geolocation(const mime::Headers& headers, Findings& findings);

} // namespace sipgeo::sip
