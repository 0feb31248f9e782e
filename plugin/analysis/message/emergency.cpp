// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/message/emergency.h"

#include "base/text.h"
#include "sip/uri.h"

namespace sipgeo {
namespace {

bool is_emergency_uri(Bytes uri, const Settings& settings) {
    constexpr Bytes kSos = "urn:service:sos";
    if (istarts_with(uri, kSos))
        return uri.size() == kSos.size() || contains(".;", uri[kSos.size()]);
    return settings.is_emergency_number(sip::dialled_number(uri));
}

void check_document(formats::Document& document) {
    for (const pidf::Container& container : document.presence().containers) {
        for (const pidf::Geopriv& geopriv : container.geoprivs) {
            if (geopriv.method.value_or(Text()).value.empty() && geopriv.complete)
                document.findings.add(Rule::EmNoMethod, geopriv.bytes);
            if (geopriv.is_default())
                document.findings.add(
                    Rule::EmDefault, geopriv.method->bytes,
                    concat(info(Rule::EmDefault).meaning, geopriv.providers.empty() && geopriv.complete
                                                              ? "; and provided-by does not name the proxy"
                                                              : ""));
        }
    }
}

} // namespace

bool is_emergency(const sip::Message& message, const Settings& settings) {
    return message.is_request() &&
           (is_emergency_uri(message.request_uri, settings) ||
            is_emergency_uri(sip::uri_of(message.headers.value(header::kTo)), settings));
}

void check_emergency(const sip::Message& request, bool has_value, Bodies& bodies, Findings& findings) {
    if (request.starts_call() && !has_value && bodies.locations.empty() && !bodies.incomplete)
        findings.add(Rule::EmNoLocation, request.start_line);
    if (!bodies.smime.empty())
        findings.add(Rule::EmSmime, bodies.smime,
                     bodies.encrypted
                         ? "S/MIME hides the body of an emergency call from the proxies that route it"
                         : "");
    for (Body& body : bodies.locations)
        if (body.document)
            check_document(*body.document);
}

} // namespace sipgeo
