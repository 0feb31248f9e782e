// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/pidf/relative.h"

#include "base/number.h"
#include "base/text.h"
#include "formats/pidf/namespaces.h"
#include "location/place_reader.h"
#include "location/region.h"
#include "location/shape_reader.h"

namespace sipgeo::pidf {
namespace {

std::optional<location::Shape> read_offset(xml::Reader& reader, const xml::Element& offset) {
    std::optional<location::Shape> first;
    for (const xml::Element& element : offset.children) {
        std::optional<location::Shape> shape = location::read_shape(reader, element, location::Role::Offset);
        if (shape && first) {
            reader.findings.add(Rule::RelMultiShape, element.bytes,
                                "The offset has more than one shape; no position is worked out");
            first->readable = false;
            break;
        }
        if (shape)
            first = std::move(shape);
    }
    if (!first && reader.is_complete(offset))
        reader.findings.add(Rule::RelStructure, offset.bytes, "The offset has no shape");
    return first;
}

/// An orientation in the reference, or else in the baseline, turns the axes. Nothing if it is unreadable.
std::optional<double> axis_bearing(const location::Place& reference, const location::Place& baseline) {
    for (const location::Place* place : {&reference, &baseline}) {
        const std::optional<location::Dynamic>& dynamic = place->dynamic;
        if (dynamic && dynamic->orientation_sent)
            return dynamic->orientation ? std::optional(std::fmod(dynamic->orientation->bearing.value, 360))
                                        : std::nullopt;
    }
    return 0;
}

/// Any error in the reference is one in the result too (RFC 7035 §4.6).
location::Region widened(const location::Region& region, double metres) {
    geo::Shape circle{geo::Kind::Circle, region.measures.centroid, {}, {}};
    circle.size[geo::Size::Radius] = region.measures.uncertainty.value_or(0) + metres;
    return location::Region(circle);
}

void place_offset(xml::Reader& reader, const location::Place& baseline, bool settled, Relative& relative) {
    // An offset from an address is checked all the same, at an arbitrary origin.
    const location::Region* reference = relative.reference.region();
    const std::optional<double> bearing = axis_bearing(relative.reference, baseline);
    const location::Origin origin{reference != nullptr ? reference->measures.centroid : geo::Position(),
                                  bearing.value_or(0)};
    std::optional<location::Region> region = location::locate(*relative.offset, reader.findings, origin);
    if (reference == nullptr || !region || !bearing || !settled)
        return;
    if (reference->measures.uncertainty)
        region = widened(*region, *reference->measures.uncertainty);

    const location::Region* outer = baseline.region();
    const double away =
        outer != nullptr ? geo::distance(outer->measures.centroid, region->measures.centroid) : 0;
    if (outer != nullptr && away > outer->measures.uncertainty.value_or(away))
        reader.findings.add(Rule::RelOutsideBaseline, relative.offset->bytes,
                            concat("The relative location is ", format_rounded(away, 0),
                                   " m from the middle of a baseline that reaches ",
                                   format_rounded(*outer->measures.uncertainty, 0), " m"));
    relative.offset->region = std::move(region);
}

void read_map(xml::Reader& reader, const xml::Element& map, Relative& relative) {
    // The RFC's text puts the URL and its type on map itself, and its schema on a url child.
    const xml::Element* url = reader.child(map, "url", ns::kRelative);
    const xml::Element& holder = url != nullptr ? *url : map;
    relative.map_url = holder.value();
    relative.map_type = holder.attribute("type") ? holder.attribute("type") : map.attribute("type");
    if (!relative.map_url)
        return;
    if (!relative.map_type)
        reader.findings.add(Rule::RelMapType, holder.start_tag);
    if (!is_any_of(until(relative.map_url->value, ":"), {"http", "https"}))
        reader.findings.add(Rule::RelMapScheme, relative.map_url->bytes,
                            concat("The map URL ", quote(relative.map_url->value), " is not http or https"));
}

} // namespace

Relative read_relative(xml::Reader& reader, const xml::Element& element, const xml::Element& geopriv,
                       const location::Place& baseline) {
    static constexpr std::array<Bytes, 2> kOrder{"reference", "offset"};
    reader.check_order(element, kOrder, Rule::RelStructure);
    const xml::Element* reference = reader.child(element, "reference", ns::kRelative);
    const xml::Element* offset = reader.child(element, "offset", ns::kRelative);
    if ((reference == nullptr || offset == nullptr) && reader.is_complete(element))
        reader.findings.add(
            Rule::RelStructure, element.start_tag,
            concat("relative-location has no ", reference == nullptr ? "reference" : "offset"));

    Relative relative;
    relative.bytes = element.bytes;
    if (reference != nullptr) {
        location::read_place(reader, *reference, location::Role::Reference, relative.reference);
        const bool geodetic = !relative.reference.shapes.empty();
        const bool civic = !relative.reference.addresses.empty();
        const bool has_baseline = !baseline.shapes.empty() || !baseline.addresses.empty();
        const bool kinds_match =
            (geodetic && !baseline.shapes.empty()) || (civic && !baseline.addresses.empty());
        if ((geodetic || civic) && has_baseline && !kinds_match && reader.is_complete(geopriv))
            reader.findings.add(Rule::RelKind, reference->start_tag,
                                geodetic ? "The reference is geodetic, but the baseline is civic"
                                         : "The reference is civic, but the baseline is geodetic");
    }
    if (offset != nullptr)
        relative.offset = read_offset(reader, *offset);
    // Past a cut, an orientation could still turn the axes.
    if (relative.offset)
        place_offset(reader, baseline, geopriv.end != xml::End::Cut, relative);

    const xml::Element* map = reader.child(element, "map", ns::kRelative);
    if (map == nullptr && (map = reader.child(geopriv, "map", ns::kRelative)) != nullptr)
        reader.findings.add_once(Rule::RelStructure, map->start_tag, "map belongs inside relative-location");
    if (map != nullptr)
        read_map(reader, *map, relative);
    return relative;
}

} // namespace sipgeo::pidf
