// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/tile_server.h"

#include "base/number.h"
#include "base/text.h"

namespace sipgeo::report {
namespace {

/// A content security policy can name neither a user nor an IPv6 address.
bool is_tile_host(Bytes authority) {
    const bool has_port = contains(authority, ':');
    return made_of(until(authority, ":"), [](char c) { return is_alnum(c) || c == '.' || c == '-'; }) &&
           (!has_port || parse_unsigned(past(authority, ':')).value_or(UINT64_MAX) <= UINT16_MAX);
}

/// Leaflet throws on a placeholder that it does not know.
bool has_tile_placeholders(Bytes path) {
    for (Bytes rest = path; contains(rest, '{');) {
        rest = past(rest, '{');
        if (!rest.starts_with("z}") && !rest.starts_with("x}") && !rest.starts_with("y}") &&
            !rest.starts_with("-y}"))
            return false;
    }
    return contains(path, "{z}") && contains(path, "{x}") &&
           (contains(path, "{y}") || contains(path, "{-y}"));
}

} // namespace

TileServer::TileServer(Bytes preference) {
    const Bytes url = trim(preference);
    if (url.empty())
        return;
    const Bytes rest = past(past(url, '/'), '/');
    const Bytes authority = until(rest, "/");
    const Bytes path = rest.substr(authority.size());
    Bytes lack;
    if (!istarts_with(url, "https://") && !istarts_with(url, "http://"))
        lack = "has to start with https:// or http://";
    else if (!is_tile_host(authority))
        lack = "needs a host name or an IPv4 address, with a port at most";
    else if (!is_plain(path, '!'))
        lack = "has to be in ASCII, without blanks";
    else if (!has_tile_placeholders(path))
        lack = "needs {z}, {x}, and {y} or {-y}, and no other placeholder";
    if (!lack.empty()) {
        problem_ = concat("sipgeo.tile_url ", lack, ". The page has no background map.");
        return;
    }
    url_ = url;
    origin_ = url.substr(0, url.size() - path.size());
}

} // namespace sipgeo::report
