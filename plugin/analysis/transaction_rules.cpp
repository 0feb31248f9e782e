// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/transaction_rules.h"

#include "analysis/record.h"
#include "base/text.h"

namespace sipgeo {
namespace {

bool same_values(const LocationDigest& a, const LocationDigest& b) {
    return std::ranges::equal(a.values, b.values, [](const ValueDigest& x, const ValueDigest& y) {
        return x.uri == y.uri && x.params == y.params;
    });
}

void check_relayed_424(Analysis& analysis) {
    const Record& record = *analysis.record;
    const Record& received = *record.previous;
    const Bytes status = analysis.sip->status.bytes;
    if (record.headers_known && received.headers_known) {
        const LocationDigest& now = record.location();
        const LocationDigest& then = received.location();
        const bool body_changed = now.bodies != then.bodies && record.bodies_known && received.bodies_known;
        const Bytes changed = now.errors != then.errors ? "Geolocation-Error"
                              : !same_values(now, then) ? "Geolocation"
                              : body_changed            ? "The location body"
                                                        : "";
        if (!changed.empty())
            analysis.findings.add(
                Rule::Status424Altered, status,
                concat(changed, " differs from the 424 that the proxy received in frame ", received.frame));
    }

    const Record& forwarded = *received.request;
    const auto matches = match_values(record.request->location().values, forwarded.location().values);
    if (std::ranges::any_of(matches, [](const std::optional<size_t>& match) { return !match; }))
        analysis.findings.add(Rule::Status424PassedUpstream, status,
                              concat("The proxy added a location in frame ", forwarded.frame,
                                     ", and has to handle the 424 itself"));
}

/// What in the request contradicts `code`; empty if nothing does.
Bytes contradiction(unsigned code, const Record& request) {
    const LocationDigest& location = request.location();
    if (code == sip::kPermissionToRetransmit && location.retransmission_allowed)
        return "allowed retransmission";
    if (code == sip::kPermissionToRoute && request.routing == sip::Permission::Yes)
        return "had Geolocation-Routing: yes";
    if (sip::effective_code(code) == sip::kDereferenceFailure &&
        std::ranges::all_of(location.values, &ValueDigest::by_value))
        return "had no reference to fetch";
    return {};
}

void check_error(Analysis& analysis, const sip::LocationError& error, const Record& request) {
    if (!error.code || error.dialect != sip::Dialect::Rfc)
        return;
    const auto [code, bytes] = *error.code;
    if (const Bytes fact = contradiction(code, request); !fact.empty())
        analysis.findings.add(
            Rule::ErrImplausible, bytes,
            concat("Error ", code, ", though the request in frame ", request.frame, " ", fact));
    else if (code == sip::kPermissionToRoute && request.emergency)
        analysis.findings.add(Rule::EmObeyedNo, bytes);
}

} // namespace

void check_response(Analysis& analysis) {
    const Record& record = *analysis.record;
    if (record.request == nullptr || !record.request->headers_known)
        return;
    const Record& request = *record.request;
    const bool is_424 = analysis.status == sip::kBadLocationInformation;
    const bool relayed = record.previous != nullptr;
    if (is_424 && relayed)
        check_relayed_424(analysis);
    // A relayed response was judged against the request that its author saw.
    if (relayed)
        return;

    const Bytes status = analysis.sip->status.bytes;
    if (is_424 && !request.location().has_header)
        analysis.findings.add(
            Rule::Status424Unsolicited, status,
            concat("424, though the request in frame ", request.frame, " had no Geolocation header"));
    else if (!analysis.errors.empty() && request.location().values.empty())
        analysis.findings.add(
            Rule::ErrUnsolicited, analysis.errors.front().bytes,
            concat("A location error, though the request in frame ", request.frame, " had no locationValue"));
    else if (!analysis.errors.empty())
        check_error(analysis, analysis.errors.front(), request);
    if (is_424 && request.emergency && !analysis.findings.has(Rule::EmObeyedNo))
        analysis.findings.add(Rule::Em424, status);
}

} // namespace sipgeo
