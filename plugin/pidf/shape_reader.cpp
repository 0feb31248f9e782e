// SPDX-License-Identifier: GPL-2.0-or-later
#include "pidf/shape_reader.h"

#include "base/number.h"
#include "base/text.h"
#include "pidf/positions.h"
#include "pidf/units.h"

namespace sipgeo::pidf {
namespace {

using geo::Kind;
using geo::Size;

/// Indexed by Size.
constexpr std::array<Bytes, geo::kSizeCount> kSizeElements{
    "radius",      "semiMajorAxis", "semiMinorAxis", "verticalAxis", "innerRadius",
    "outerRadius", "height",        "orientation",   "startAngle",   "openingAngle",
};

Bytes element_name(Size size) {
    return kSizeElements.at(static_cast<size_t>(size));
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
bool is_known_extra(const Element& child) {
    return child.ns->id == Ns::Foreign || holds_position(child) || child.name.ends_with("uom") ||
           is_any_of(child.name,
                     {"exterior", "interior", "name", "description", "metaDataProperty", "confidence"});
}

/// The child that a shape needs exactly once.
const Element* only_child(Reader& reader, const Element& parent, Bytes name, Ns ns) {
    const std::vector<const Element*> found = reader.children(parent, name, ns);
    if (found.size() > 1)
        reader.findings.add(Rule::ShapeChildren, found[1]->bytes,
                            concat(parent.name, " has more than one ", name, "; none is used"));
    else if (found.empty() && reader.is_complete(parent))
        reader.findings.add(Rule::ShapeChildren, parent.start_tag, concat(parent.name, " has no ", name));
    return found.size() == 1 ? found.front() : nullptr;
}

/// A sender that labels one angle in degrees as radians does the same to the other.
void settle_radians(Reader& reader, const std::vector<std::pair<Size, double>>& radians, Shape& shape) {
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

bool read_sizes(Reader& reader, const Element& element, Role role, Shape& shape) {
    std::vector<Bytes> order{shape.kind.value == Kind::Prism ? "base" : "pos"};
    std::vector<std::pair<Size, double>> radians;
    bool all_read = true;
    for (const Size size : sizes_of(shape.kind.value)) {
        order.push_back(element_name(size));
        const Element* child = only_child(reader, element, element_name(size), Ns::GeoShape);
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
    for (const Element& child : element.children)
        if (std::ranges::count(order, child.name) == 0 && !is_known_extra(child) && reader.is_complete(child))
            reader.findings.add(Rule::ShapeChildren, child.bytes,
                                concat(element.name, " cannot have ", quote(child.name), "; it is ignored"));
    return all_read;
}

void read_positions(Reader& reader, const Element& element, const Crs& crs, Shape& shape) {
    const Kind kind = shape.kind.value;
    if (!geo::has_ring(kind)) {
        shape.centre = read_centre(reader, element, crs);
        return;
    }
    const Element* polygon = &element;
    if (kind == Kind::Prism) {
        const Element* base = only_child(reader, element, "base", Ns::GeoShape);
        polygon = base != nullptr ? only_child(reader, *base, "Polygon", Ns::Gml) : nullptr;
    }
    if (polygon != nullptr)
        shape.vertices = read_ring(reader, *polygon, crs, kind == Kind::Prism ? 3 : 2);
}

} // namespace

std::optional<Shape> read_shape(Reader& reader, const Element& element, Role role) {
    const auto* name = std::ranges::find_if(geo::kKindNames, [&](Bytes kind) { return is(element, kind); });
    if (name == geo::kKindNames.end())
        return std::nullopt;
    const auto kind = static_cast<Kind>(name - geo::kKindNames.begin());
    reader.expect(element, kind == Kind::Point || kind == Kind::Polygon ? Ns::Gml : Ns::GeoShape);

    Shape shape;
    shape.kind = {kind, element.name};
    shape.bytes = element.bytes;
    shape.crs = srs_name(element);
    const Crs crs = read_crs(reader, element, shape.crs, kind, role);
    if (crs.understood)
        read_positions(reader, element, crs, shape);
    const bool has_sizes = read_sizes(reader, element, role, shape);
    shape.readable = has_sizes && (shape.centre || !shape.vertices.empty()) && element.end != End::Cut;
    return shape;
}

} // namespace sipgeo::pidf
