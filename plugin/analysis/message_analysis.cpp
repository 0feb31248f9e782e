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

namespace sipgeo {

using sip::HeaderId;

std::unique_ptr<Analysis> read_sip(const sip::Carrier& carrier, const Packet& packet,
                                   const Settings& settings) {
    auto result = std::make_unique<Analysis>();
    Analysis& analysis = *result;
    analysis.sip = sip::read_message(carrier, analysis.findings);
    if (!analysis.sip)
        return nullptr;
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

    analysis.relevant = headers.has(HeaderId::Geolocation) || headers.has(HeaderId::GeolocationRouting) ||
                        headers.has(HeaderId::GeolocationError) ||
                        analysis.status == sip::kBadLocationInformation || !analysis.errors.empty() ||
                        !analysis.bodies.empty();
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
    if (message.status != 0 && (expected || istarts_with(type, "application/held+xml") ||
                                istarts_with(type, "application/pidf+xml"))) {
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
