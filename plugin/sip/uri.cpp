// SPDX-License-Identifier: GPL-2.0-or-later
#include "sip/uri.h"

#include "base/text.h"

namespace sipgeo::sip {
namespace {

std::string host_name(Bytes host_port) {
    Bytes host = until(host_port, host_port.starts_with('[') ? "]" : ":");
    if (host.ends_with('.'))
        host.remove_suffix(1);
    return lower(host);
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

Bytes uri_of(Bytes name_addr) {
    const size_t open = name_addr.rfind('<');
    return trim(open == Bytes::npos ? until(name_addr, ";") : until(name_addr.substr(open + 1), ">"));
}

std::string dialled_number(Bytes uri) {
    const Bytes scheme = scheme_of(uri);
    if (!is_any_of(scheme, {"tel", "sip", "sips"}))
        return {};
    std::string number = percent_decode(until(past(uri, ':'), "@;"));
    std::erase_if(number, [](char c) { return contains("-.()", c); });
    return number;
}

std::string resource_name(Bytes uri) {
    const Bytes scheme = scheme_of(uri);
    const Bytes rest = past(uri, ':');
    if (is_any_of(scheme, {"http", "https"}) && rest.starts_with("//")) {
        const Bytes authority = until(rest.substr(2), "/?#");
        const Bytes path = until(after(rest, authority), "#");
        return concat("http:", host_name(without_user(authority)), path.starts_with('/') ? "" : "/",
                      percent_decode(path));
    }
    if (is_any_of(scheme, {"sip", "sips", "pres"})) {
        const Bytes host = without_user(rest);
        return concat("sip:", percent_decode(before(rest, host)), host_name(until(host, ";?")));
    }
    return {};
}

} // namespace sipgeo::sip
