// SPDX-License-Identifier: GPL-2.0-or-later
#include "sip/uri_headers.h"

#include "base/text.h"
#include "mime/params.h"
#include "sip/uri.h"

namespace sipgeo::sip {
namespace {

bool conveys_location(const UriHeader& header) {
    const std::string name = percent_decode(header.name);
    return iequals(name, header::kGeolocation.full) ||
           (iequals(name, "body") && contains(header.value, "geopriv"));
}

Message unfold(Message message, const std::vector<UriHeader>& headers, Buffers& buffers) {
    std::string text;
    std::string body;
    for (const UriHeader& header : headers) {
        const std::string name = collapse(percent_decode(header.name));
        if (iequals(name, "body"))
            body = percent_decode(header.value);
        else if (mime::is_token(name))
            text += concat(name, ": ", collapse(percent_decode(header.value)), "\r\n");
    }
    message.body = buffers.keep("Headers and body of the Contact URI", concat(text, "\r\n", body));
    message.headers = {};
    mime::take_headers(message.body, message.headers);
    message.extent = Extent::Whole;
    return message;
}

} // namespace

std::vector<UriHeader> uri_headers(Bytes uri) {
    std::vector<UriHeader> headers;
    for (const Bytes item : split(past(uri, '?'), "&"))
        headers.push_back({until(item, "="), past(item, '=')});
    return headers;
}

std::optional<Message> redirected_location(const Message& response, Buffers& buffers) {
    if (response.status.value / 100 != 3 || response.extent != Extent::Whole)
        return std::nullopt;
    for (const Bytes item : response.headers.items(header::kContact))
        if (const auto headers = uri_headers(uri_of(item)); std::ranges::any_of(headers, conveys_location))
            return unfold(response, headers, buffers);
    return std::nullopt;
}

} // namespace sipgeo::sip
