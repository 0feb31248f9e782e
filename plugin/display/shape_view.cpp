// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/shape_view.h"

#include "base/number.h"
#include "base/text.h"

namespace sipgeo::display {
namespace {

struct AxisFields {
    Field first;
    Field second;
    Field third;
};

/// A size's field in a shape on the Earth, and in an offset.
struct SizeFields {
    geo::Size size;
    Field geodetic;
    Field offset;
};

constexpr auto kSizeFields = std::to_array<SizeFields>({
    {geo::Size::Radius, Field::ShapeRadius, Field::RelativeRadius},
    {geo::Size::SemiMajor, Field::ShapeSemiMajor, Field::RelativeSemiMajor},
    {geo::Size::SemiMinor, Field::ShapeSemiMinor, Field::RelativeSemiMinor},
    {geo::Size::VerticalAxis, Field::ShapeVerticalAxis, Field::RelativeVerticalAxis},
    {geo::Size::InnerRadius, Field::ShapeInnerRadius, Field::RelativeInnerRadius},
    {geo::Size::OuterRadius, Field::ShapeOuterRadius, Field::RelativeOuterRadius},
    {geo::Size::Height, Field::ShapeHeight, Field::RelativeHeight},
    {geo::Size::Orientation, Field::ShapeOrientation, Field::RelativeOrientation},
    {geo::Size::StartAngle, Field::ShapeStartAngle, Field::RelativeStartAngle},
    {geo::Size::OpeningAngle, Field::ShapeOpeningAngle, Field::RelativeOpeningAngle},
});
static_assert(kSizeFields.size() == geo::kSizes.size());

struct ShapeFields {
    Field crs;
    AxisFields centre;
    Field vertex;
    AxisFields vertex_axes;
    Field SizeFields::*size;
};

constexpr AxisFields kOffsetAxes{Field::RelativeX, Field::RelativeY, Field::RelativeZ};
constexpr ShapeFields kGeodetic{Field::Crs,
                                {Field::Lat, Field::Lon, Field::Alt},
                                Field::Vertex,
                                {Field::VertexLat, Field::VertexLon, Field::VertexAlt},
                                &SizeFields::geodetic};
constexpr ShapeFields kOffset{Field::RelativeCrs, kOffsetAxes, Field::RelativeVertex, kOffsetAxes,
                              &SizeFields::offset};

void show_coordinates(Tree& tree, AxisFields fields, const location::Coordinates& position) {
    tree.sent(fields.first, position.first);
    tree.sent(fields.second, position.second);
    tree.sent(fields.third, position.third);
}

void show_position(Tree& tree, AxisFields fields, const geo::Position& position) {
    tree.derived(fields.first, FieldValue(position.lat));
    tree.derived(fields.second, FieldValue(position.lon));
    tree.derived(fields.third, position.alt);
}

void show_as_sent(Tree& tree, const location::Shape& shape, const ShapeFields& fields) {
    tree.sent(fields.crs, shape.crs);
    if (shape.centre)
        show_coordinates(tree, fields.centre, *shape.centre);
    for (const location::Coordinates& vertex : shape.vertices) {
        tree.sent(fields.vertex, vertex.bytes());
        tree.label([&] {
            return concat("Position ", &vertex - shape.vertices.data() + 1, ": ",
                          format_significant(vertex.first.value), ", ",
                          format_significant(vertex.second.value));
        });
        tree.under([&] { show_coordinates(tree, fields.vertex_axes, vertex); });
    }
    for (const SizeFields& row : kSizeFields)
        tree.sent(row.*fields.size, shape.size[row.size]);
}

/// Made of numbers alone, so that a packet cannot choose where a click leads.
std::string map_url(const geo::Measures& measures) {
    constexpr double kRadiusAtZoomZero = 25'000'000;
    const double zoom =
        std::clamp(std::floor(std::log2(kRadiusAtZoomZero / std::max(measures.uncertainty.value_or(0), 1.0))),
                   1.0, 18.0);
    const std::string lat = format_rounded(measures.centroid.lat, 7);
    const std::string lon = format_rounded(measures.centroid.lon, 7);
    return concat("https://www.openstreetmap.org/?mlat=", lat, "&mlon=", lon, "#map=", static_cast<int>(zoom),
                  "/", lat, "/", lon);
}

} // namespace

void show_uncertainty(Tree& tree, Field field, const geo::Measures& measures) {
    if (!measures.uncertainty)
        return;
    tree.derived_number(field, *measures.uncertainty);
    tree.label([&] {
        return concat(info(field).label, ": ", location::describe_uncertainty(*measures.uncertainty));
    });
}

void show_shape_head(Tree& tree, const location::Shape& shape) {
    tree.sent(Field::Shape, shape.bytes, geo::name(shape.kind.value));
    tree.label([&] {
        return concat("Shape: ", shape.region ? shape.region->description
                                              : concat(geo::name(shape.kind.value), ", not usable"));
    });
}

void show_shape_parts(Tree& tree, const location::Shape& shape) {
    show_as_sent(tree, shape, kGeodetic);
    if (!shape.region)
        return;
    const geo::Measures& measures = shape.region->measures;
    show_position(tree, {Field::CentroidLat, Field::CentroidLon, Field::CentroidAlt}, measures.centroid);
    show_uncertainty(tree, Field::Uncertainty, measures);
    tree.derived(Field::Area, measures.area);
    tree.derived(Field::MapUrl, [&] { return map_url(measures); });
}

void show_relative_parts(Tree& tree, const pidf::Relative& relative) {
    if (const location::Region* reference = relative.reference.region())
        show_position(tree, {Field::ReferenceLat, Field::ReferenceLon, Field::ReferenceAlt},
                      reference->measures.centroid);
    if (const location::Civic* address = relative.reference.address())
        tree.derived(Field::ReferenceCivic, address->line, address->bytes);
    if (const auto& dynamic = relative.reference.dynamic; dynamic && dynamic->orientation)
        tree.sent(Field::ReferenceOrientation, dynamic->orientation->bearing);
    if (const std::optional<location::Shape>& offset = relative.offset) {
        tree.sent(Field::RelativeShape, offset->bytes, geo::name(offset->kind.value));
        tree.under([&] { show_as_sent(tree, *offset, kOffset); });
        if (offset->region) {
            show_position(tree, {Field::RelativeLat, Field::RelativeLon, Field::RelativeAlt},
                          offset->region->measures.centroid);
            show_uncertainty(tree, Field::RelativeUncertainty, offset->region->measures);
        }
    }
    tree.sent(Field::RelativeMapUrl, relative.map_url);
    tree.sent(Field::RelativeMapType, relative.map_type);
}

} // namespace sipgeo::display
