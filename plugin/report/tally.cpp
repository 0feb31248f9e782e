// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/tally.h"

#include "base/text.h"

namespace sipgeo::report {

std::vector<Tick> tally(const Analysis& analysis) {
    constexpr size_t kLongestName = 80;
    std::vector<Tick> ticks;
    const auto tick = [&ticks](Category category, Bytes name) {
        ticks.push_back({category, shorten(name, kLongestName)});
    };

    for (const Value& value : analysis.values) {
        tick(Category::Conveyance, value.by_value ? "value" : "reference");
        tick(Category::Source, value.source);
        tick(Category::Trust, name(value.trust));
        tick(Category::Validity, name(value.validity));
        if (value.shape)
            tick(Category::Shape, geo::name(value.shape->kind.value));
    }
    for (const Body& body : analysis.bodies) {
        if (!body.document)
            continue;
        for (const pidf::Container& container : body.document->containers) {
            for (const pidf::Geopriv& geopriv : container.geoprivs) {
                for (const pidf::Shape& shape : geopriv.place.shapes)
                    tick(Category::Shape, geo::name(shape.kind.value));
                if (geopriv.place.address() != nullptr)
                    tick(Category::Shape, "civic address");
                if (geopriv.method)
                    tick(Category::Method, geopriv.method->value);
            }
        }
    }
    for (const sip::LocationError& error : analysis.errors)
        if (error.code)
            tick(Category::ErrorCode,
                 concat(error.code->value, error.dialect == sip::Dialect::Rfc ? "" : " (of a draft)"));
    analysis.for_each_finding(
        [&](const Finding& finding) { tick(Category::Finding, info(finding.rule).name); });
    return ticks;
}

} // namespace sipgeo::report
