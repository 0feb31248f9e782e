// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "formats/pidf/model.h"
#include "xml/reader.h"

namespace sipgeo::pidf {

/// When a location was taken and received, which its default expiry depends on.
struct Clock {
    std::optional<Time> captured;
    std::optional<Sent<Time>> timestamp;
    /// The timestamp may be in bytes that were not captured.
    bool timestamp_unknown = false;
};

UsageRules read_usage_rules(xml::Reader& reader, const xml::Element& geopriv, const Clock& clock);

} // namespace sipgeo::pidf
