// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/rules/transaction_rules.h"

#include "base/text.h"

namespace sipgeo {
namespace {

bool same_values(const LocationDigest& a, const LocationDigest& b) {
    return std::ranges::equal(a.values, b.values, [](const ValueDigest& x, const ValueDigest& y) {
        return x.uri == y.uri && std::ranges::equal(x.params, y.params);
    });
}

void check_relayed_424(const Record& record, Bytes status, Findings& findings) {
    const Record& received = *record.previous;

    if (record.headers_known && received.headers_known) {
        const LocationDigest& now = record.location();
        const LocationDigest& then = received.location();
        const bool body_changed =
            now.body_bytes != then.body_bytes && record.bodies_known && received.bodies_known;
        const Bytes changed = now.errors != then.errors ? "Geolocation-Error"
                              : !same_values(now, then) ? "Geolocation"
                              : body_changed            ? "The location body"
                                                        : "";
        if (!changed.empty())
            findings.add(
                Rule::Status424Altered, status,
                concat(changed, " differs from the 424 that the proxy received in frame ", received.frame));
    }

    const Record& forwarded = *received.request;
    const auto matches = match_values(record.request->location().values, forwarded.location().values);
    if (std::ranges::any_of(matches, [](const std::optional<size_t>& match) { return !match; }))
        findings.add(Rule::Status424PassedUpstream, status,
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

void check_error(const sip::LocationError& error, const Record& request, Findings& findings) {
    if (!error.code || error.dialect != sip::Dialect::Rfc)
        return;
    const auto [code, bytes] = *error.code;
    if (const Bytes fact = contradiction(code, request); !fact.empty())
        findings.add(Rule::ErrImplausible, bytes,
                     concat("Error ", code, ", though the request in frame ", request.frame, " ", fact));
    else if (code == sip::kPermissionToRoute && request.emergency)
        findings.add(Rule::EmObeyedNo, bytes);
}

} // namespace

Findings check_response(const Message& message, const Record* record) {
    Findings findings;
    if (record == nullptr || record->request == nullptr || !record->request->headers_known)
        return findings;
    const Record& request = *record->request;
    const bool is_424 = message.status() == sip::kBadLocationInformation;
    const Bytes status = message.sip()->status.bytes;
    // A relayed response was judged against the request that its author saw.
    if (record->previous != nullptr) {
        if (is_424)
            check_relayed_424(*record, status, findings);
        return findings;
    }

    if (is_424 && !request.location().has_header)
        findings.add(
            Rule::Status424Unsolicited, status,
            concat("424, though the request in frame ", request.frame, " had no Geolocation header"));
    else if (!message.errors.empty() && request.location().values.empty())
        findings.add(
            Rule::ErrUnsolicited, message.errors.front().bytes,
            concat("A location error, though the request in frame ", request.frame, " had no locationValue"));
    else if (!message.errors.empty())
        check_error(message.errors.front(), request, findings);
    if (is_424 && request.emergency && !findings.has(Rule::EmObeyedNo))
        findings.add(Rule::Em424, status);
    return findings;
}

} // namespace sipgeo
