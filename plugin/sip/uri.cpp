// SPDX-License-Identifier: GPL-2.0-or-later
#include "sip/uri.h"

#include "base/text.h"
#include "base/uri.h"

namespace sipgeo::sip {
Bytes uri_of(Bytes name_addr) {
    // Only a quoted display name can hold a bracket of its own.
    const size_t open = contains(name_addr, '"') ? name_addr.rfind('<') : name_addr.find('<');
    return trim(open == Bytes::npos ? until(name_addr, ";") : until(name_addr.substr(open + 1), ">"));
}

std::string target_of(Bytes uri) {
    uri = trim(uri);
    if (!istarts_with(uri, "sip:") && !istarts_with(uri, "sips:"))
        return {};
    const Bytes address = until(past(uri, ':'), "?");
    const Bytes user = contains(address, '@') ? until(address, ":@") : Bytes();
    const Bytes from_host = contains(address, '@') ? past(address, '@') : address;
    const Bytes host = trim(until(from_host, from_host.starts_with('[') ? "]" : ":;"));
    return host.empty() ? "" : concat(lower(percent_decode(user)), "@", canonical_host(host));
}

std::string dialled_number(Bytes uri) {
    const Bytes user = past(uri, ':');
    if (user.empty() || is_letter(user.front()) || !is_any_of(scheme_of(uri), {"tel", "sip", "sips"}))
        return {};
    std::string number = percent_decode(until(user, "@;"));
    std::erase_if(number, [](char c) { return contains("-.()", c); });
    return number;
}

} // namespace sipgeo::sip
