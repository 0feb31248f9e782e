// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/pidf/geopriv.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/text.h"
#include "formats/pidf/methods.h"
#include "formats/pidf/namespaces.h"
#include "formats/pidf/providers.h"
#include "formats/pidf/relative.h"
#include "location/namespaces.h"
#include "location/place_reader.h"

namespace sipgeo::pidf {
namespace {

using Elements = std::vector<const xml::Element*>;

std::optional<Confidence> read_confidence(xml::Reader& reader, const xml::Element& element) {
    reader.expect(element, ns::kConfidence);
    const std::optional<Text> text = element.value();
    if (!text)
        return std::nullopt;
    Confidence confidence{*text, std::nullopt, element.attribute("pdf")};
    if (made_of(text->value, [](char c) { return is_digit(c) || contains("+-.", c); }))
        confidence.percent = parse_double(text->value);
    const double percent = confidence.percent.value_or(0);
    if (text->value != "unknown" && (percent <= 0 || percent >= 100))
        reader.findings.add(Rule::ConfValue, text->bytes,
                            concat("Confidence ", quote(text->value),
                                   " is neither unknown nor a decimal above 0 and below 100"));
    if (const auto& pdf = confidence.pdf;
        pdf && pdf->value != "unknown" && pdf->value != "normal" && pdf->value != "rectangular")
        reader.findings.add(Rule::ConfPdf, pdf->bytes,
                            concat("pdf ", quote(pdf->value), " is not unknown, normal or rectangular"));
    return confidence;
}

/// The first confidence at any depth, apart from relative locations, and in `parent` what holds it.
const xml::Element* find_confidence(const xml::Element& scope, const xml::Element*& parent) {
    for (const xml::Element& element : scope.children) {
        parent = &scope;
        const bool searched = !element.is_foreign() && !is(element, "relative-location");
        const xml::Element* found = is(element, "confidence") ? &element
                                    : searched                ? find_confidence(element, parent)
                                                              : nullptr;
        if (found != nullptr)
            return found;
    }
    return nullptr;
}

void add_confidence(xml::Reader& reader, const xml::Element& element, Geopriv& geopriv) {
    const xml::Element* parent = nullptr;
    const xml::Element* confidence = find_confidence(element, parent);
    if (confidence == nullptr)
        return;
    geopriv.confidence = read_confidence(reader, *confidence);
    const std::vector<location::Shape>& shapes = geopriv.place.shapes;
    if (!geopriv.complete)
        return;
    if (!is(*parent, "location-info"))
        reader.findings.add(
            Rule::ConfMisplaced, confidence->bytes,
            concat("Confidence is in ", quote(parent->name), "; it belongs in location-info"));
    else if (shapes.empty() && geopriv.relatives.empty())
        reader.findings.add(Rule::ConfMisplaced, confidence->bytes, "Confidence has no shape to apply to");
    if (!shapes.empty() && std::ranges::all_of(shapes, [](const location::Shape& shape) {
            return shape.kind.value == geo::Kind::Point;
        }))
        reader.findings.add(Rule::ConfOnPoint, confidence->bytes);
}

Elements location_infos(xml::Reader& reader, const xml::Element& geopriv) {
    Elements infos = reader.children(geopriv, "location-info", ns::kGeopriv);
    if (infos.size() > 1)
        reader.findings.add(Rule::GeoprivLocationInfo, infos[1]->start_tag,
                            "geopriv has more than one location-info; all are read");
    else if (infos.empty() && reader.is_complete(geopriv))
        reader.findings.add(Rule::GeoprivLocationInfo, geopriv.start_tag, "geopriv has no location-info");
    for (const xml::Element* info : infos)
        if (info->children.empty() && reader.is_complete(*info))
            reader.findings.add(Rule::GeoprivEmpty, info->bytes);
    return infos.empty() ? Elements{&geopriv} : infos;
}

void add_relative(xml::Reader& reader, const xml::Element& relative, const xml::Element& holder,
                  Geopriv& geopriv) {
    if (geopriv.relatives.size() < limits::kRelativeLocations)
        geopriv.relatives.push_back(read_relative(reader, relative, holder, geopriv.place));
    else
        reader.findings.add_once(Rule::XmlLimitExceeded, relative.start_tag,
                                 concat("More than ", limits::kRelativeLocations,
                                        " relative locations in a geopriv; the rest are not read"));
}

void add_locations(xml::Reader& reader, const xml::Element& element, Geopriv& geopriv) {
    const Elements infos = location_infos(reader, element);
    for (const xml::Element* info : infos) {
        const size_t earlier = geopriv.place.shapes.size() + geopriv.place.addresses.size();
        const bool had_dynamic = geopriv.place.dynamic.has_value();
        location::read_place(reader, *info, location::Role::Location, geopriv.place);
        const bool dynamic_alone = !had_dynamic && geopriv.place.dynamic &&
                                   earlier == geopriv.place.shapes.size() + geopriv.place.addresses.size();
        if (dynamic_alone && infos.size() > 1)
            reader.findings.add(Rule::DynMisplaced, geopriv.place.dynamic->bytes);
    }
    for (const xml::Element* info : infos)
        for (const xml::Element* relative : reader.children(*info, "relative-location", ns::kRelative))
            add_relative(reader, *relative, element, geopriv);
    if (infos.front() == &element)
        return;

    if (const xml::Element* dynamic = reader.child(element, "Dynamic", ns::kDynamic)) {
        reader.findings.add(Rule::DynMisplaced, dynamic->bytes,
                            "Dynamic belongs in location-info, beside its position");
        if (!geopriv.place.dynamic)
            geopriv.place.dynamic = location::read_dynamic(reader, *dynamic);
    }
    if (const xml::Element* relative = reader.child(element, "relative-location", ns::kRelative)) {
        reader.findings.add(Rule::RelStructure, relative->start_tag,
                            "relative-location belongs in location-info");
        add_relative(reader, *relative, element, geopriv);
    }
}

} // namespace

Geopriv read_geopriv(xml::Reader& reader, const xml::Element& element, const Clock& clock) {
    static constexpr std::array<Bytes, 4> kOrder{"location-info", "usage-rules", "method", "provided-by"};
    reader.check_order(element, kOrder, Rule::GeoprivOrder, 2);

    Geopriv geopriv;
    geopriv.bytes = element.bytes;
    geopriv.complete = reader.is_complete(element);
    add_locations(reader, element, geopriv);
    add_confidence(reader, element, geopriv);
    geopriv.rules = read_usage_rules(reader, element, clock);

    const xml::Element* method = reader.child(element, "method", ns::kGeopriv);
    geopriv.method = method != nullptr ? method->value() : std::nullopt;
    // RFC 6881 demands "Default", which was never registered.
    if (geopriv.method && !geopriv.is_default() && !is_registered_method(geopriv.method->value))
        reader.findings.add(Rule::MethodUnregistered, geopriv.method->bytes,
                            concat("method ", quote(geopriv.method->value), " is not a registered token"));
    if (const xml::Element* provided_by = reader.child(element, "provided-by", ns::kGeopriv))
        geopriv.providers = read_providers(reader, *provided_by);
    return geopriv;
}

} // namespace sipgeo::pidf
