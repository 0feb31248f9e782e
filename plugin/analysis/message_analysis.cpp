// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/message_analysis.h"

#include "analysis/bodies.h"
#include "analysis/claims.h"
#include "analysis/emergency.h"
#include "analysis/fetch_rules.h"
#include "analysis/header_rules.h"
#include "analysis/hop_rules.h"
#include "analysis/realm.h"
#include "analysis/transaction_rules.h"
#include "analysis/trust.h"
#include "base/text.h"
#include "sip/mime.h"

namespace sipgeo {

namespace {

using sip::HeaderId;

bool has_location_header(const sip::Message& message) {
    const sip::Headers& headers = message.headers;
    return headers.has(HeaderId::Geolocation) || headers.has(HeaderId::GeolocationRouting) ||
           headers.has(HeaderId::GeolocationError) || message.status.value == sip::kBadLocationInformation;
}

/// An ACK or a provisional response without location is not even worth a record, and there are many.
bool is_negligible(const sip::Message& message) {
    const bool needs_record =
        message.method_carries_location() && (message.is_request() || message.status.value >= 200);
    return !needs_record && !has_location_header(message) && message.body.empty() &&
           !message.headers.has(HeaderId::Reason);
}

} // namespace

std::unique_ptr<Analysis> read_sip(const sip::Carrier& carrier, const Packet& packet,
                                   const Settings& settings) {
    Findings framing;
    std::optional<sip::Message> read = sip::read_message(carrier, framing);
    if (!read || is_negligible(*read))
        return nullptr;
    sip::read_identity(*read);
    auto result = std::make_unique<Analysis>();
    Analysis& analysis = *result;
    analysis.sip = std::move(read);
    analysis.findings = std::move(framing);
    const sip::Message& message = *analysis.sip;
    const sip::Headers& headers = message.headers;
    analysis.packet = packet;
    analysis.bytes = message.bytes;
    analysis.status = message.status.value;
    analysis.emergency = is_emergency(message, settings);

    sip::Geolocation geolocation = sip::read_geolocation(headers, analysis.findings);
    analysis.value_count = geolocation.count;
    analysis.header_params = std::move(geolocation.header_params);
    for (sip::LocationValue& value : geolocation.values)
        analysis.values.emplace_back().sent = std::move(value);
    analysis.routing = sip::read_routing(headers, analysis.findings);
    analysis.errors = sip::read_location_errors(message, analysis.findings);
    resolve_bodies(analysis);

    analysis.relevant = has_location_header(message) || !analysis.errors.empty() || !analysis.bodies.empty();
    check_emergency(analysis);
    if (!analysis.relevant)
        return result;
    check_headers(analysis);
    check_sources(analysis);
    if (analysis.has_location())
        read_realms(analysis, settings);
    return result;
}

std::unique_ptr<Analysis> read_http(const sip::HttpMessage& message, const Packet& packet, bool expected) {
    auto result = std::make_unique<Analysis>();
    Analysis& analysis = *result;
    analysis.packet = packet;
    analysis.bytes = message.bytes;
    analysis.status = message.status;

    const Bytes type = message.headers.value(HeaderId::ContentType);
    if (message.status != 0 &&
        (expected || istarts_with(type, sip::kHeldType) || istarts_with(type, sip::kPidfType))) {
        read_http_body(message, analysis);
        analysis.relevant = !analysis.bodies.empty() || (expected && message.cut);
    }
    if (analysis.relevant && message.cut)
        analysis.findings.add(Rule::Truncated, message.body);
    if (!analysis.bodies.empty() && packet.cleartext)
        analysis.findings.add(Rule::GeoCleartext, message.body, "Location is fetched without TLS");
    return result;
}

void conclude(Analysis& analysis, const Settings& settings) {
    const size_t own_findings = analysis.findings.size();
    const bool placed = analysis.record != nullptr;
    if (placed && analysis.is_request())
        check_hop(analysis);
    else if (placed && analysis.sip)
        check_response(analysis);
    decide_trust(analysis, settings);
    weigh_claims(analysis);
    if (placed) {
        check_fetch(analysis);
        check_movement(analysis);
    }
    analysis.relevant |= analysis.findings.size() > own_findings;
}

} // namespace sipgeo
