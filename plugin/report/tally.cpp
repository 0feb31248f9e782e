// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/tally.h"

#include "base/text.h"

namespace sipgeo::report {

namespace {

void tick(std::vector<Tick>& ticks, Category category, Bytes name) {
    constexpr size_t kLongestName = 80;
    ticks.push_back({category, shorten(name, kLongestName)});
}

void tally_document(const pidf::Document& document, std::vector<Tick>& ticks) {
    for (const pidf::Container& container : document.containers) {
        for (const pidf::Geopriv& geopriv : container.geoprivs) {
            for (const pidf::Shape& shape : geopriv.place.shapes)
                tick(ticks, Category::Shape, geo::name(shape.kind.value));
            if (geopriv.place.address() != nullptr)
                tick(ticks, Category::Shape, "civic address");
            if (geopriv.method && !geopriv.method->value.empty())
                tick(ticks, Category::Method, geopriv.method->value);
        }
    }
}

} // namespace

std::vector<Tick> tally(const Analysis& analysis) {
    std::vector<Tick> ticks;
    for (const Value& value : analysis.values) {
        tick(ticks, Category::Conveyance, value.by_value ? "value" : "reference");
        tick(ticks, Category::Source, value.source);
        tick(ticks, Category::Trust, name(value.trust));
        tick(ticks, Category::Validity, name(value.validity));
        if (value.shape)
            tick(ticks, Category::Shape, geo::name(value.shape->kind.value));
    }
    for (const Body& body : analysis.bodies)
        if (body.document)
            tally_document(*body.document, ticks);
    for (const sip::LocationError& error : analysis.errors)
        if (error.code)
            tick(ticks, Category::ErrorCode,
                 concat(error.code->value, error.dialect == sip::Dialect::Rfc ? "" : " (of a draft)"));
    analysis.for_each_finding(
        [&](const Finding& finding) { tick(ticks, Category::Finding, info(finding.rule).name); });
    return ticks;
}

} // namespace sipgeo::report
