// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "display/tree.h"
#include "formats/pidf/model.h"

namespace sipgeo::display {

// Each adds the items that go under the shape's or the relative location's own.
void show_shape_parts(Tree& tree, const location::Shape& shape);
void show_relative_parts(Tree& tree, const pidf::Relative& relative);

/// Adds the item of a shape itself.
void show_shape_head(Tree& tree, const location::Shape& shape);

void show_uncertainty(Tree& tree, Field field, const geo::Measures& measures);

} // namespace sipgeo::display
