// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/findings.h"
#include "mime/params.h"
#include "sip/error_codes.h"
#include "sip/message.h"

#include <optional>
#include <vector>

namespace sipgeo::sip {

inline constexpr unsigned kBadLocationInformation = 424;

struct LocationError {
    Bytes bytes;
    std::optional<Sent<unsigned>> code;
    std::optional<Text> text;
    std::vector<mime::Param> other_params;
    Dialect dialect = Dialect::Rfc;
};

/// Reads Geolocation-Error, and the Reason and Warning headers that the drafts used in its place.
std::vector<LocationError> read_location_errors(const Message& message, Findings& findings);

} // namespace sipgeo::sip
