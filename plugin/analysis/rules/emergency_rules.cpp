// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/rules/emergency_rules.h"

#include "analysis/rules/wording.h"
#include "base/text.h"
#include "sip/cells.h"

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

/// A wiremap or a typed address is as good after a year. Without a method, a shape beside an address is taken
/// for one.
bool is_measured(const pidf::Location& location) {
    const Bytes method = location.geopriv->method ? Bytes(location.geopriv->method->value) : Bytes();
    if (method.empty())
        return location.address == nullptr;
    return !istarts_with(method, "Manual") && !istarts_with(method, "Derived") &&
           !is_any_of(method,
                      {"Wiremap", "DHCP", "LLDP-MED", "Default", "best-guess", "Static", "Configured"});
}

void check_age(const Body& body, std::optional<Time> captured, Findings& findings) {
    const pidf::Location location = body.location();
    if (!captured || location.region == nullptr || location.geopriv == nullptr ||
        !location.container->timestamp || !is_measured(location) ||
        body.document->findings.has(Rule::RetentionExpired))
        return;
    const Duration age = *captured - location.container->timestamp->value;
    if (std::chrono::abs(age) > std::chrono::hours(1))
        findings.add(Rule::EmStale, location.container->timestamp->bytes,
                     concat("The position is dated ", describe_duration(std::chrono::abs(age)),
                            age.count() > 0 ? " before" : " after", " this packet"));
}

/// Whether a location that is not among the message's bodies may say where the caller is.
bool may_be_definite_elsewhere(const Message& message, const Fetch* fetch) {
    if (fetch != nullptr) {
        const LocationDigest& referrer = fetch->referrer->location();
        return std::ranges::any_of(referrer.bodies, &BodyDigest::is_definite) ||
               std::ranges::any_of(referrer.values, [&](const ValueDigest& value) {
                   return value.body == nullptr && value.resource != fetch->value().resource;
               });
    }
    const auto* msd = message.bodies.other<ecall::Msd>();
    return message.bodies.incomplete || (msd != nullptr && msd->region) ||
           std::ranges::any_of(message.values, [](const Value& value) {
               return value.shape ? is_definite({value.shape->region ? &*value.shape->region : nullptr})
                                  : !value.by_value && !value.sent.scheme.bytes.empty();
           });
}

void check_vagueness(const Message& message, const Fetch* fetch, std::vector<Findings>& on_bodies) {
    const std::list<Body>& bodies = message.bodies.locations;
    const auto may_be_definite = [](const Body& body) {
        return body.cut || !body.document || is_definite(body.location());
    };
    if (may_be_definite_elsewhere(message, fetch) || std::ranges::any_of(bodies, may_be_definite))
        return;
    for (const Body& body : bodies) {
        const pidf::Location location = body.location();
        if (location.empty())
            continue;
        const std::string what =
            location.region != nullptr
                ? concat("a position within ", describe_distance(*location.region->measures.uncertainty))
                : quote(location.address->line);
        on_bodies[body.index].add(
            Rule::EmVague, location.region != nullptr ? location.geopriv->bytes : location.address->bytes,
            concat("Nobody can be sent to ", what,
                   "; it takes a street or a landmark in a town, or a closer position"));
    }
}

/// Whether a dispatcher would find the caller by it.
std::vector<Findings> check_locations(const Message& message, const Fetch* fetch) {
    std::vector<Findings> on_bodies;
    for (const Body& body : message.bodies.locations)
        check_age(body, message.packet.known_time(),
                  on_bodies.emplace_back(fetch == nullptr ? check_methods(body) : Findings()));
    check_vagueness(message, fetch, on_bodies);
    return on_bodies;
}

void report_no_location(const Message& invite, Findings& findings) {
    // A data set gives a position, or has an Error that says why not.
    if (const auto* msd = invite.bodies.other<ecall::Msd>();
        msd != nullptr && (msd->region || invite.findings.has(Rule::MsdNoPosition)))
        return;
    for (const sip::Cell& cell : sip::read_cells(*invite.sip()))
        if (!cell.raw.empty())
            return findings.add(Rule::EmCellOnly, cell.bytes);
    findings.add(Rule::EmNoLocation, invite.start_line());
}

} // namespace

EmergencyVerdict check_emergency(const Message& message, const Record* record) {
    EmergencyVerdict verdict;
    verdict.emergency = message.emergency || (message.is_sip_request() && record != nullptr &&
                                              record->emergency && record->fetch == nullptr);
    if (const Fetch* fetch = answered_fetch(message, record);
        fetch != nullptr && fetch->referrer->emergency && fetch->referrer->party == Party::Caller)
        verdict.on_bodies = check_locations(message, fetch);
    if (!verdict.emergency || (record != nullptr && record->party != Party::Caller))
        return verdict;
    const Bodies& bodies = message.bodies;
    if (message.sip()->starts_call() && !message.has_location() && !message.has_empty_header &&
        !bodies.incomplete)
        report_no_location(message, verdict.findings);
    if (!bodies.smime.empty())
        verdict.findings.add(Rule::EmSmime, bodies.smime,
                             bodies.encrypted
                                 ? "S/MIME hides the body of an emergency call from the proxies that route it"
                                 : "");
    verdict.on_bodies = check_locations(message, nullptr);
    return verdict;
}

} // namespace sipgeo
