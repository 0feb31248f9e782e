// SPDX-License-Identifier: GPL-2.0-or-later
#include "location/shape_reader.h"

#include "base/number.h"
#include "base/text.h"
#include "location/namespaces.h"
#include "location/positions.h"
#include "location/units.h"

namespace sipgeo::location {
namespace {

using geo::Kind;
using geo::Size;

Bytes element_name(Size size) {
    switch (size) {
    case Size::Radius:
        return "radius";
    case Size::SemiMajor:
        return "semiMajorAxis";
    case Size::SemiMinor:
        return "semiMinorAxis";
    case Size::VerticalAxis:
        return "verticalAxis";
    case Size::InnerRadius:
        return "innerRadius";
    case Size::OuterRadius:
        return "outerRadius";
    case Size::Height:
        return "height";
    case Size::Orientation:
        return "orientation";
    case Size::StartAngle:
        return "startAngle";
    case Size::OpeningAngle:
        return "openingAngle";
    }
    return {};
}

/// In the order of the schema.
std::vector<Size> sizes_of(Kind kind) {
    using enum Size;
    switch (kind) {
    case Kind::Point:
    case Kind::Polygon:
        break;
    case Kind::Circle:
    case Kind::Sphere:
        return {Radius};
    case Kind::Ellipse:
        return {SemiMajor, SemiMinor, Orientation};
    case Kind::Ellipsoid:
        return {SemiMajor, SemiMinor, VerticalAxis, Orientation};
    case Kind::ArcBand:
        return {InnerRadius, OuterRadius, StartAngle, OpeningAngle};
    case Kind::Prism:
        return {Height};
    }
    return {};
}

/// What a shape may hold besides its sizes; or what is dealt with elsewhere, under another finding.
bool is_known_extra(const xml::Element& child) {
    return child.is_foreign() || holds_position(child) || child.name.ends_with("uom") ||
           is_any_of(child.name,
                     {"exterior", "interior", "name", "description", "metaDataProperty", "confidence"});
}

/// The child that a shape needs exactly once.
const xml::Element* only_child(xml::Reader& reader, const xml::Element& parent, Bytes name,
                               const xml::Ns& ns) {
    const std::vector<const xml::Element*> found = reader.children(parent, name, ns);
    if (found.size() > 1)
        reader.findings.add(Rule::ShapeChildren, found[1]->bytes,
                            concat(parent.name, " has more than one ", name, "; none is used"));
    else if (found.empty() && reader.is_complete(parent))
        reader.findings.add(Rule::ShapeChildren, parent.start_tag,
                            concat(parent.name, " has no ", name, is(parent, "ArcBand") ? kNoPosition : ""));
    return found.size() == 1 ? found.front() : nullptr;
}

/// A sender that labels one angle in degrees as radians does the same to the other.
void settle_radians(xml::Reader& reader, const std::vector<std::pair<Size, double>>& radians, Shape& shape) {
    // 6.2832 is a full turn, rounded.
    constexpr double kFullTurn = 2 * std::numbers::pi + 1e-3;
    const auto too_large =
        std::ranges::find_if(radians, [](const auto& angle) { return std::abs(angle.second) > kFullTurn; });
    if (too_large != radians.end())
        reader.findings.add(
            Rule::UomAngle, shape.size[too_large->first]->bytes,
            concat(element_name(too_large->first), " of ", format_significant(too_large->second),
                   " radians is more than a full turn; the shape's angles are read as degrees"));
    for (const auto& [size, as_sent] : radians) {
        double& value = shape.size[size]->value;
        value = too_large != radians.end() ? as_sent : std::clamp(value, -360.0, 360.0);
    }
}

bool read_sizes(xml::Reader& reader, const xml::Element& element, Role role, Shape& shape) {
    std::vector<Bytes> order{shape.kind.value == Kind::Prism ? "base" : "pos"};
    std::vector<std::pair<Size, double>> radians;
    bool all_read = true;
    for (const Size size : sizes_of(shape.kind.value)) {
        order.push_back(element_name(size));
        const xml::Element* child = only_child(reader, element, element_name(size), ns::kGeoShape);
        const auto quantity = child != nullptr
                                  ? read_quantity(reader, element, *child, geo::is_angle(size), role)
                                  : std::nullopt;
        all_read = all_read && quantity;
        if (quantity)
            shape.size[size] = quantity->number;
        if (quantity && quantity->radians)
            radians.emplace_back(size, *quantity->radians);
    }
    settle_radians(reader, radians, shape);
    reader.check_order(element, order, Rule::ShapeChildren, order.size());

    // A Point with a radius claims more precision than its sender meant.
    for (const xml::Element& child : element.children)
        if (std::ranges::count(order, child.name) == 0 && !is_known_extra(child) && reader.is_complete(child))
            reader.findings.add(Rule::ShapeChildren, child.bytes,
                                concat(element.name, " cannot have ", quote(child.name),
                                       is(child, "civicAddress") ? "; read as if it stood beside the shape"
                                                                 : "; it is ignored"));
    return all_read;
}

void read_positions(xml::Reader& reader, const xml::Element& element, const Crs& crs, Shape& shape) {
    const Kind kind = shape.kind.value;
    if (!geo::has_ring(kind)) {
        shape.centre = read_centre(reader, element, crs);
        return;
    }
    const xml::Element* polygon = &element;
    if (kind == Kind::Prism) {
        const xml::Element* base = only_child(reader, element, "base", ns::kGeoShape);
        polygon = base != nullptr ? only_child(reader, *base, "Polygon", ns::kGml) : nullptr;
    }
    if (polygon != nullptr)
        shape.vertices = read_ring(reader, *polygon, crs, kind == Kind::Prism ? 3 : 2);
}

} // namespace

std::optional<Shape> read_shape(xml::Reader& reader, const xml::Element& element, Role role) {
    const auto named =
        std::ranges::find_if(geo::kKindNames, [&](const auto& row) { return is(element, row.second); });
    if (named == geo::kKindNames.end())
        return std::nullopt;
    const Kind kind = named->first;
    reader.expect(element, kind == Kind::Point || kind == Kind::Polygon ? ns::kGml : ns::kGeoShape);

    Shape shape;
    shape.kind = {kind, element.name};
    shape.bytes = element.bytes;
    shape.crs = srs_name(element);
    const Crs crs = read_crs(reader, element, shape.crs, kind, role);
    if (crs.understood)
        read_positions(reader, element, crs, shape);
    const bool has_sizes = read_sizes(reader, element, role, shape);
    const bool placed = (shape.centre || !shape.vertices.empty()) && element.end != xml::End::Cut;
    shape.readable = has_sizes && placed;
    // An ArcBand's centre is the antenna, where the target is not. A relative location would understate its
    // uncertainty.
    shape.stands_without_size = placed && role == Role::Location && kind != Kind::ArcBand;
    return shape;
}

} // namespace sipgeo::location
