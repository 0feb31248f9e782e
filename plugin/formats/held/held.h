// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "formats/pidf/model.h"
#include "formats/source.h"

/// HELD: how a location server is asked, and how it answers (RFC 5985).
namespace sipgeo::held {

inline constexpr xml::Ns kHeld{"urn:ietf:params:xml:ns:geopriv:held"};

/// Where the server says that calls for one service should go (RFC 7840).
struct Route {
    Bytes bytes;
    std::optional<Text> service;
    std::vector<Text> uris;
    /// True if the location did not choose it.
    std::optional<Sent<bool>> is_default;
};

/// A locationResponse or an error.
struct Response {
    Bytes bytes;
    std::vector<Text> location_uris;
    std::optional<Sent<Time>> expires;
    std::optional<Text> error_code;
    std::optional<Text> error_message;
    std::vector<Route> routes;
    /// Without containers where the response has no location by value.
    pidf::Presence presence;
};

bool is_root(const xml::Element& root);

/// The root has to be one that is_root() accepts.
Response read(const formats::Source& source);

} // namespace sipgeo::held
