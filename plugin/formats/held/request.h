// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "formats/source.h"

namespace sipgeo::held {

/// One way of naming the device (RFC 6155).
struct Identifier {
    /// The element's name, such as uri or ip.
    Bytes kind;
    Text text;
};

/// A locationRequest. It has no bytes where the body is something else.
struct Request {
    Bytes bytes;
    std::vector<Identifier> device;
    std::vector<Text> location_types;
    std::optional<Text> response_time;
};

bool is_request(const xml::Element& root);

Request read_request(const formats::Source& source);

} // namespace sipgeo::held
