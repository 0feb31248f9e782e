// SPDX-License-Identifier: GPL-2.0-or-later
#include "base/uri.h"

#include "base/number.h"
#include "base/text.h"

#include <set>

namespace sipgeo {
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
    const Bytes scheme = leading(uri, [](char c) { return is_alnum(c) || contains("+-.", c); });
    const bool valid = !scheme.empty() && is_letter(scheme.front()) && after(uri, scheme).starts_with(':');
    return valid ? scheme : Bytes();
}

bool is_host_name(Bytes text) {
    if (text.ends_with('.'))
        text.remove_suffix(1);
    while (true) {
        const Bytes label = until(text, ".");
        if (!made_of(label, [](char c) { return is_alnum(c) || c == '-'; }) || label.starts_with('-') ||
            label.ends_with('-'))
            return false;
        if (label.size() == text.size())
            return is_letter(label.front());
        text = past(text, '.');
    }
}

std::string canonical_host(Bytes name) {
    return lower(name.substr(0, name.size() - (name.ends_with('.') ? 1 : 0)));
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

} // namespace sipgeo
