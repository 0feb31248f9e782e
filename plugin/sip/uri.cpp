// SPDX-License-Identifier: GPL-2.0-or-later
#include "sip/uri.h"

#include "base/number.h"
#include "base/text.h"

#include <set>

namespace sipgeo::sip {
namespace {

std::string host_name(Bytes host_port) {
    return canonical_host(until(host_port, host_port.starts_with('[') ? "]" : ":"));
}

uint16_t unusual_port(Bytes host_port) {
    const Bytes port = past(host_port.starts_with('[') ? past(host_port, ']') : host_port, ':');
    return is_any_of(port, {"80", "443", "5060", "5061"})
               ? 0
               : static_cast<uint16_t>(parse_unsigned(port).value_or(0));
}

/// Those that say which resource is meant, and not how to reach it, in a fixed order.
std::string identifying_params(Bytes text) {
    std::set<std::string> params;
    for (const Bytes param : split(text, ";"))
        if (!is_any_of(until(param, "="),
                       {"transport", "lr", "maddr", "ttl", "user", "method", "comp", "loc-src"}))
            params.insert(lower(percent_decode(param)));
    std::string joined;
    for (const std::string& param : params)
        joined += concat(";", param);
    return joined;
}

Bytes without_user(Bytes authority) {
    return contains(authority, '@') ? past(authority, '@') : authority;
}

} // namespace

Bytes scheme_of(Bytes uri) {
    const Bytes scheme = leading(uri, [](char c) { return is_alnum(c) || is_among(c, "+-."); });
    const bool valid = !scheme.empty() && is_letter(scheme.front()) && after(uri, scheme).starts_with(':');
    return valid ? scheme : Bytes();
}

Bytes uri_of(Bytes name_addr) {
    // Only a quoted display name can hold a bracket of its own.
    const size_t open = contains(name_addr, '"') ? name_addr.rfind('<') : name_addr.find('<');
    return trim(open == Bytes::npos ? until(name_addr, ";") : until(name_addr.substr(open + 1), ">"));
}

std::string dialled_number(Bytes uri) {
    const Bytes user = past(uri, ':');
    if (user.empty() || is_letter(user.front()) || !is_any_of(scheme_of(uri), {"tel", "sip", "sips"}))
        return {};
    std::string number = percent_decode(until(user, "@;"));
    std::erase_if(number, [](char c) { return is_among(c, "-.()"); });
    return number;
}

Resource resource_of(Bytes uri) {
    const Bytes scheme = scheme_of(uri);
    const Bytes rest = past(uri, ':');
    if (is_any_of(scheme, {"http", "https"}) && rest.starts_with("//")) {
        const Bytes authority = until(rest.substr(2), "/?#");
        const Bytes path = until(after(rest, authority), "#");
        const Bytes host = without_user(authority);
        return {concat("http:", host_name(host), path.starts_with('/') ? "" : "/", percent_decode(path)),
                unusual_port(host)};
    }
    if (is_any_of(scheme, {"sip", "sips", "pres"})) {
        const Bytes tail = without_user(rest);
        const Bytes host = until(tail, ";?");
        return {concat("sip:", percent_decode(before(rest, tail)), host_name(host),
                       identifying_params(until(after(tail, host), "?"))),
                unusual_port(host)};
    }
    return {};
}

std::string canonical_host(Bytes name) {
    return lower(name.substr(0, name.size() - (name.ends_with('.') ? 1 : 0)));
}

} // namespace sipgeo::sip
