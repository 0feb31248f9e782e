// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "geo/shape.h"
#include "xml/reader.h"

namespace sipgeo::location {

/// What a shape is for, which decides the coordinate systems and the units that it may use.
enum class Role : uint8_t { Location, Reference, Offset };

struct Crs {
    /// The axes are the ones that the role needs. Otherwise the numbers are no position at all.
    bool understood = false;
    /// Two or three; zero where the shape does not say.
    size_t dimensions = 0;
    /// A finding already covers the number of coordinates.
    bool reported = false;
};

/// Reports a coordinate system whose numbers are not read.
void refuse_crs(Bytes name, Bytes bytes, Findings& findings);

std::optional<Text> srs_name(const xml::Element& element);

/// Checks a shape's `own` srsName, and those of the elements inside it.
Crs read_crs(xml::Reader& reader, const xml::Element& element, const std::optional<Text>& own, geo::Kind kind,
             Role role);

/// How many coordinates a position of `kind` has; zero if either number will do.
size_t dimensions_of(geo::Kind kind);

} // namespace sipgeo::location
