// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/rules/emergency_rules.h"

#include "base/text.h"

namespace sipgeo {
namespace {

Findings check_methods(const Body& body) {
    Findings findings;
    if (!body.document)
        return findings;
    for (const pidf::Container& container : body.document->presence().containers) {
        for (const pidf::Geopriv& geopriv : container.geoprivs) {
            if (geopriv.method.value_or(Text()).value.empty() && geopriv.complete)
                findings.add(Rule::EmNoMethod, geopriv.bytes);
            if (geopriv.is_default())
                findings.add(
                    Rule::EmDefault, geopriv.method->bytes,
                    concat(info(Rule::EmDefault).meaning, geopriv.providers.empty() && geopriv.complete
                                                              ? "; and provided-by does not name the proxy"
                                                              : ""));
        }
    }
    return findings;
}

} // namespace

EmergencyVerdict check_emergency(const Message& message, const Record* record) {
    EmergencyVerdict verdict;
    verdict.emergency = message.emergency || (message.is_sip_request() && record != nullptr &&
                                              record->emergency && record->fetch == nullptr);
    if (!verdict.emergency || (record != nullptr && record->party != Party::Caller))
        return verdict;
    const Bodies& bodies = message.bodies;
    if (message.sip()->starts_call() && !message.has_location() && !message.has_empty_header &&
        !bodies.incomplete)
        verdict.findings.add(Rule::EmNoLocation, message.start_line());
    if (!bodies.smime.empty())
        verdict.findings.add(Rule::EmSmime, bodies.smime,
                             bodies.encrypted
                                 ? "S/MIME hides the body of an emergency call from the proxies that route it"
                                 : "");
    for (const Body& body : bodies.locations)
        verdict.on_bodies.push_back(check_methods(body));
    return verdict;
}

} // namespace sipgeo
