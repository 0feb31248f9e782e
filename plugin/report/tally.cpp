// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/tally.h"

#include "base/text.h"
#include "catalogue/severities.h"

namespace sipgeo::report {

namespace {

void tick(std::vector<Tick>& ticks, Bytes heading, Bytes name) {
    constexpr size_t kLongestName = 80;
    ticks.push_back({heading, shorten(name, kLongestName)});
}

void tally_presence(const pidf::Presence& presence, std::vector<Tick>& ticks) {
    for (const pidf::Container& container : presence.containers) {
        for (const pidf::Geopriv& geopriv : container.geoprivs) {
            for (const location::Shape& shape : geopriv.place.shapes)
                tick(ticks, category::kShape, geo::name(shape.kind.value));
            if (geopriv.place.address() != nullptr)
                tick(ticks, category::kShape, "civic address");
            if (geopriv.method && !geopriv.method->value.empty())
                tick(ticks, category::kMethod, geopriv.method->value);
        }
    }
}

} // namespace

std::vector<Tick> tally(const Analysis& analysis) {
    std::vector<Tick> ticks;
    for (const Value& value : analysis.message.values) {
        tick(ticks, category::kConveyance, value.by_value ? "value" : "reference");
        tick(ticks, category::kSource, value.source);
        tick(ticks, category::kTrust, name(analysis.verdicts.claims.of(value).trust));
        tick(ticks, category::kValidity, name(analysis.verdicts.claims.of(value).validity));
        if (value.shape)
            tick(ticks, category::kShape, geo::name(value.shape->kind.value));
    }
    for (const Body& body : analysis.message.bodies.locations)
        if (body.document)
            tally_presence(body.document->presence(), ticks);
    for (const sip::LocationError& error : analysis.message.errors)
        if (error.code)
            tick(ticks, category::kErrorCode,
                 concat(error.code->value, error.dialect == sip::Dialect::Rfc ? "" : " (of a draft)"));
    for (const Finding* finding : analysis.own_findings())
        if (!is_silenced(finding->rule))
            tick(ticks, category::kFinding, info(finding->rule).name);
    return ticks;
}

} // namespace sipgeo::report
