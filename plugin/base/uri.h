// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <cstdint>
#include <string>

namespace sipgeo {

/// The scheme as sent, without its colon; empty if `uri` has none.
Bytes scheme_of(Bytes uri);

/// RFC 3261's hostname, which may end in a dot.
bool is_host_name(Bytes text);

/// The spelling by which host names are compared: small letters, and no final dot.
std::string canonical_host(Bytes name);

/// What a location URI and a request for it have in common.
struct Resource {
    /// Host and path, or user, host and parameters. Empty for a URI that is not fetched over HTTP or SIP.
    std::string name;
    /// Apart from the name, since a fetch often goes to another. Zero for none, and for the usual ones.
    uint16_t port = 0;
};

Resource resource_of(Bytes uri);

} // namespace sipgeo
