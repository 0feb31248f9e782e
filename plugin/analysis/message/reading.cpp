// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/message/reading.h"

#include "analysis/message/data_rules.h"
#include "analysis/message/emergency.h"
#include "analysis/message/header_rules.h"
#include "analysis/message/loc_src.h"
#include "analysis/message/resolver.h"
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

bool may_convey(const sip::Message& message) {
    return has_location_header(message) || message.headers.has(header::kCallInfo) || may_hold_parts(message);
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
    Resolved resolved = resolve(from, std::move(geolocation.values), values_dropped, message.packet,
                                message.buffers, findings);
    message.values = std::move(resolved.values);
    message.bodies = std::move(resolved.bodies);
    message.data = std::move(resolved.data);
}

void read_contents(Message& message, const Settings& settings) {
    const sip::Message& sip = *message.sip();
    Findings& findings = message.findings;
    if (may_convey(sip))
        read_conveyed(sip, message);
    message.errors = sip::read_location_errors(sip, findings);
    if (!message.has_location())
        if (const std::optional<sip::Message> next = sip::redirected_location(sip, message.buffers))
            read_conveyed(*next, message);

    message.emergency = is_emergency(sip, settings);

    message.relevant = has_location_header(sip) || !message.errors.empty() || message.has_location() ||
                       !message.bodies.others.empty() || !message.data.empty() ||
                       (message.emergency && (sip.starts_call() || !message.bodies.smime.empty()));
    if (!message.relevant)
        return;

    check_headers(sip, message.packet.cleartext, message.values, message.bodies, findings);
    if (sip.starts_call())
        findings.append(check_data(message));
    std::ranges::for_each(message.values, read_source);
    if (message.has_location())
        message.realms = read_realms(sip, settings, findings);
}

} // namespace

std::optional<Message> read_sip(const Payload& payload, const Packet& packet, const Settings& settings,
                                bool with_signs) {
    Findings framing;
    std::optional<sip::Message> framed = sip::read_message(payload, framing);
    // One variable is returned, so that the message is built in place.
    std::optional<Message> message;
    if (framed && !is_negligible(*framed, with_signs)) {
        sip::read_identity(*framed);
        message.emplace(packet, std::move(*framed)).findings = std::move(framing);
        read_contents(*message, settings);
    }
    return message;
}

} // namespace sipgeo
