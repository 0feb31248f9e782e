// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/shape_view.h"

#include "base/number.h"
#include "base/text.h"

namespace sipgeo::display {
namespace {

/// Each names the first of a run of fields: three coordinates, or all sizes.
struct ShapeFields {
    Field crs;
    Field centre;
    Field vertex;
    Field vertex_coordinates;
    Field sizes;
};

constexpr ShapeFields kGeodetic{Field::Crs, Field::Lat, Field::Vertex, Field::VertexLat, Field::ShapeRadius};
constexpr ShapeFields kOffset{Field::RelativeCrs, Field::RelativeX, Field::RelativeVertex, Field::RelativeX,
                              Field::RelativeRadius};

void show_coordinates(Tree& tree, Field first, const pidf::Coordinates& position) {
    tree.sent(first, position.first);
    tree.sent(nth(first, 1), position.second);
    tree.sent(nth(first, 2), position.third);
}

void show_position(Tree& tree, Field first, const geo::Position& position) {
    tree.derived(first, FieldValue(position.lat));
    tree.derived(nth(first, 1), FieldValue(position.lon));
    tree.derived(nth(first, 2), position.alt);
}

void show_as_sent(Tree& tree, const pidf::Shape& shape, const ShapeFields& fields) {
    tree.sent(fields.crs, shape.crs);
    if (shape.centre)
        show_coordinates(tree, fields.centre, *shape.centre);
    for (const pidf::Coordinates& vertex : shape.vertices) {
        tree.sent(fields.vertex, vertex.bytes());
        tree.label([&] {
            return concat("Position ", &vertex - shape.vertices.data() + 1, ": ",
                          format_significant(vertex.first.value), ", ",
                          format_significant(vertex.second.value));
        });
        tree.under([&] { show_coordinates(tree, fields.vertex_coordinates, vertex); });
    }
    for (size_t i = 0; i < geo::kSizeCount; ++i)
        tree.sent(nth(fields.sizes, i), shape.size[static_cast<geo::Size>(i)]);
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
    tree.label(
        [&] { return concat(info(field).label, ": ", pidf::describe_uncertainty(*measures.uncertainty)); });
}

void show_shape_head(Tree& tree, const pidf::Shape& shape) {
    tree.sent(Field::Shape, shape.bytes, std::string(geo::name(shape.kind.value)));
    tree.label([&] {
        return concat("Shape: ", shape.region ? shape.region->description
                                              : concat(geo::name(shape.kind.value), ", not usable"));
    });
}

void show_shape_parts(Tree& tree, const pidf::Shape& shape) {
    show_as_sent(tree, shape, kGeodetic);
    if (!shape.region)
        return;
    const geo::Measures& measures = shape.region->measures;
    show_position(tree, Field::CentroidLat, measures.centroid);
    show_uncertainty(tree, Field::Uncertainty, measures);
    tree.derived(Field::Area, measures.area);
    tree.derived(Field::MapUrl, map_url(measures));
}

void show_relative_parts(Tree& tree, const pidf::Relative& relative) {
    if (const pidf::Region* reference = relative.reference.region())
        show_position(tree, Field::ReferenceLat, reference->measures.centroid);
    if (const pidf::Civic* address = relative.reference.address())
        tree.derived(Field::ReferenceCivic, address->line, address->bytes);
    if (const auto& dynamic = relative.reference.dynamic; dynamic && dynamic->orientation)
        tree.sent(Field::ReferenceOrientation, dynamic->orientation->bearing);
    if (const std::optional<pidf::Shape>& offset = relative.offset) {
        tree.sent(Field::RelativeShape, offset->bytes, std::string(geo::name(offset->kind.value)));
        tree.under([&] { show_as_sent(tree, *offset, kOffset); });
        if (offset->region) {
            show_position(tree, Field::RelativeLat, offset->region->measures.centroid);
            show_uncertainty(tree, Field::RelativeUncertainty, offset->region->measures);
        }
    }
    tree.sent(Field::RelativeMapUrl, relative.map_url);
    tree.sent(Field::RelativeMapType, relative.map_type);
}

} // namespace sipgeo::display
