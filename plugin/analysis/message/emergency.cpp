// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/message/emergency.h"

#include "base/text.h"
#include "sip/uri.h"

#include <span>

namespace sipgeo {
namespace {

/// Whether `urn` is `service` or one of its sub-services.
bool is_under(Bytes urn, Bytes service) {
    return istarts_with(urn, service) && (urn.size() == service.size() || urn[service.size()] == '.');
}

/// A gateway without URNs carries one as the user of a SIP URI.
std::string service_of(Bytes uri) {
    return istarts_with(uri, "urn:") ? lower(until(uri, ";?"))
                                     : lower(percent_decode(until(past(uri, ':'), "@;")));
}

/// RFC 6881 §15, and NENA's own.
bool is_test_service(Bytes service) {
    return service.starts_with("urn:") && (contains(service, ":service:test") || service.ends_with(".test"));
}

bool is_emergency_service(Bytes service) {
    // RFC 5031, and NENA's names for a call inside an emergency network, old and new.
    constexpr std::array<Bytes, 5> kServices{"urn:service:sos", "urn:emergency:service:sos",
                                             "urn:emergency:service:responder", "urn:nena:service:sos",
                                             "urn:nena:service:responder"};
    return service == "sos" ||
           std::ranges::any_of(kServices, [&urn = service](Bytes known) { return is_under(urn, known); });
}

/// A PBX that makes every number international puts a plus before it, or the country code too.
bool is_emergency_number(Bytes number, const Settings& settings) {
    constexpr size_t kLongestCountryCode = 3;
    if (settings.is_emergency_number(number))
        return true;
    for (size_t prefix = 1;
         number.starts_with('+') && prefix <= 1 + kLongestCountryCode && prefix < number.size(); ++prefix)
        if (settings.is_emergency_number(number.substr(prefix)))
            return true;
    return false;
}

} // namespace

bool is_emergency(const sip::Message& message, const Settings& settings) {
    if (!message.is_request())
        return false;
    // These are addressed to their own sender, who may have the extension 112.
    const bool dials = message.method != "PUBLISH" && message.method != "REGISTER";
    bool emergency = false;
    const std::array uris{message.request_uri, sip::uri_of(message.headers.value(header::kTo))};
    for (const Bytes uri : std::span(uris).first(uris[0] == uris[1] ? 1 : 2)) {
        const std::string service = service_of(uri);
        if (is_test_service(service))
            return false;
        emergency = emergency || is_emergency_service(service) ||
                    (dials && is_emergency_number(sip::dialled_number(uri), settings));
    }
    return emergency;
}

bool is_ecall(const sip::Message& request) {
    const auto names_ecall = [](Bytes uri) { return is_under(service_of(uri), "urn:service:sos.ecall"); };
    return names_ecall(request.request_uri) || names_ecall(sip::uri_of(request.headers.value(header::kTo)));
}

} // namespace sipgeo
