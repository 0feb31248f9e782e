// SPDX-License-Identifier: GPL-2.0-or-later
#include "sip/route.h"

#include "base/number.h"
#include "base/text.h"
#include "mime/params.h"
#include "sip/uri.h"
#include "sip/uri_headers.h"

namespace sipgeo::sip {
namespace {

/// Max-Forwards starts at this.
constexpr size_t kMostRoutes = 70;

/// The start of `encoded` that decodes to `size` characters.
Bytes encoded_start(Bytes encoded, size_t size) {
    size_t at = 0;
    for (; size > 0 && at < encoded.size(); --size) {
        const Bytes escape = encoded.substr(at, 3);
        at += escape.size() == 3 && percent_decode(escape).size() == 1 ? 3 : 1;
    }
    return encoded.substr(0, at);
}

Retargeting read_retargeting(Bytes entry, Bytes encoded) {
    const std::string decoded = percent_decode(encoded);
    const auto origin = [&](Bytes part) {
        return encoded_start(after(encoded, encoded_start(encoded, before(decoded, part).size())),
                             part.size());
    };
    const mime::Parameterised reason(decoded);
    Retargeting result{
        entry, encoded, {collapse(reason.head), origin(reason.head)}, std::nullopt, std::nullopt};
    const Bytes cause = reason.value("cause");
    if (const std::optional<uint64_t> number = parse_unsigned(cause); number && *number <= UINT32_MAX)
        result.cause = {static_cast<uint32_t>(*number), origin(cause)};
    if (const Bytes text = reason.value("text"); !text.empty())
        result.text = {mime::unquote(reason.find("text")->value), origin(text)};
    return result;
}

} // namespace

std::vector<Route> read_routes(const Message& message) {
    std::vector<Route> routes;
    for (const Bytes item : message.headers.items(header::kRoute)) {
        const Bytes uri = uri_of(item);
        if (uri.empty() || routes.size() == kMostRoutes)
            break;
        // Without brackets the parameter is the header's, but it can only have been meant for the URI.
        const Bytes whole = contains(item, '<') ? uri : item;
        const Bytes from_host = contains(whole, '@') ? past(whole, '@') : whole;
        routes.push_back({item, uri, mime::Parameterised(until(from_host, "?")).find("lr") != nullptr});
    }
    return routes;
}

std::optional<Route> top_route(const Message& message) {
    const std::vector<Route> routes = read_routes(message);
    return routes.empty() ? std::nullopt : std::optional(routes.front());
}

std::optional<Retargeting> last_retargeting(const Message& message) {
    const std::vector<Bytes> entries = message.headers.items(header::kHistoryInfo);
    std::optional<Retargeting> found;
    for (auto entry = entries.rbegin(); entry != entries.rend() && !found; ++entry) {
        for (const UriHeader& header : uri_headers(uri_of(*entry))) {
            if (!iequals(header.name, header::kReason.full) || header.value.empty())
                continue;
            Retargeting reason = read_retargeting(*entry, header.value);
            if (!found || (reason.text && !found->text))
                found = std::move(reason);
        }
    }
    return found;
}

} // namespace sipgeo::sip
