// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/message/reading.h"

#include "analysis/message/emergency.h"
#include "analysis/message/header_rules.h"
#include "analysis/message/loc_src.h"
#include "analysis/message/part_reader.h"
#include "analysis/message/resolver.h"
#include "formats/sniff.h"
#include "sip/uri_headers.h"

namespace sipgeo {
namespace {

bool has_location_header(const sip::Message& message) {
    const mime::Headers& headers = message.headers;
    return headers.has(header::kGeolocation) || headers.has(header::kGeolocationRouting) ||
           headers.has(header::kGeolocationError) || message.status.value == sip::kBadLocationInformation;
}

bool is_negligible(const sip::Message& message, bool with_signs) {
    const unsigned status = message.status.value;
    const bool is_sign = message.method == "ACK" || (message.method == "INVITE" && status == 100);
    const bool needs_record =
        (with_signs && is_sign) || (message.method_carries_location() && (status == 0 || status >= 200));
    return !needs_record && !has_location_header(message) && message.body.empty() &&
           !message.headers.has(header::kReason);
}

/// Reads the values and the bodies in the headers and the body of `from`.
void read_conveyed(const sip::Message& from, Message& message) {
    Findings& findings = message.findings;
    sip::Geolocation geolocation = sip::read_geolocation(from.headers, findings);
    message.value_count = geolocation.count;
    message.has_empty_header = geolocation.has_empty_line;
    message.header_params = std::move(geolocation.header_params);
    if (message.routing.sent.empty())
        message.routing = sip::read_routing(from.headers, findings);

    const bool values_dropped = geolocation.count > geolocation.values.size();
    Resolved resolved = resolve(from, std::move(geolocation.values), values_dropped, message.packet.time,
                                message.buffers, findings);
    message.values = std::move(resolved.values);
    message.bodies = std::move(resolved.bodies);
}

/// By the label; or under another XML label by the root, except for presence, which is mostly not location.
const formats::Format* apparent_format(const http::Message& http) {
    const std::string type = mime::media_type(http.headers);
    const formats::Format* label = formats::format_labelled(type);
    if (label != nullptr || !type.ends_with("xml"))
        return label;
    const formats::Format* root = formats::sniff(mime::peek(http.headers, http.body));
    return root != nullptr && root->media_type != formats::kPidfType ? root : nullptr;
}

bool is_worth_reading(const http::Message& http, bool in_fetch) {
    const formats::Format* label = apparent_format(http);
    if (http.is_request())
        return label != nullptr &&
               (!label->locates_party || (label->media_type == formats::kPidfType && !in_fetch));
    return in_fetch || label != nullptr;
}

Bodies read_bodies(const http::Message& http, Time captured, Buffers& buffers, Findings& findings) {
    const mime::Body mime = mime::read_body(http.headers, http.body, http.cut, buffers, findings);
    Bodies bodies;
    PartReader parts(mime, captured, buffers, bodies);
    for (size_t index = 0; index < mime.parts.size(); ++index)
        parts.location_at(index, true);
    bodies.incomplete = mime.incomplete || http.cut;
    return bodies;
}

} // namespace

std::optional<Message> read_sip(const Payload& payload, const Packet& packet, const Settings& settings,
                                bool with_signs) {
    Findings framing;
    std::optional<sip::Message> framed = sip::read_message(payload, framing);
    if (!framed || is_negligible(*framed, with_signs))
        return std::nullopt;
    sip::read_identity(*framed);

    Message message(packet, std::move(*framed));
    const sip::Message& sip = *message.sip();
    Findings& findings = message.findings = std::move(framing);
    read_conveyed(sip, message);
    message.errors = sip::read_location_errors(sip, findings);
    if (!message.has_location())
        if (const std::optional<sip::Message> next = sip::redirected_location(sip, message.buffers))
            read_conveyed(*next, message);

    message.emergency = is_emergency(sip, settings);

    message.relevant = has_location_header(sip) || !message.errors.empty() || message.has_location() ||
                       !message.bodies.others.empty() ||
                       (message.emergency && (sip.starts_call() || !message.bodies.smime.empty()));
    if (!message.relevant)
        return message;

    check_headers(sip, packet.cleartext, message.values, message.bodies, findings);
    std::ranges::for_each(message.values, read_source);
    if (message.has_location())
        message.realms = read_realms(sip, settings, findings);
    return message;
}

Message read_http(const http::Message& http, const Packet& packet, bool in_fetch) {
    Message message(packet, http);
    if (!is_worth_reading(http, in_fetch))
        return message;
    message.bodies = read_bodies(http, packet.time, message.buffers, message.findings);
    // A location that is uploaded locates no party of a call. It is read to know where it came from.
    message.relevant = (message.has_location() && !http.is_request()) || !message.bodies.others.empty() ||
                       (in_fetch && http.cut);
    if (message.relevant && http.cut)
        message.findings.add(Rule::Truncated, http.body);
    if (message.has_location() && packet.cleartext)
        message.findings.add(Rule::GeoCleartext, http.body, "Location is fetched without TLS");
    return message;
}

} // namespace sipgeo
