// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "location/civic.h"
#include "location/shape.h"

#include <optional>
#include <vector>

namespace sipgeo::location {

/// In degrees: clockwise from north, and up from the horizon.
struct Direction {
    Number bearing;
    std::optional<Number> elevation;
};

struct Dynamic {
    Bytes bytes;
    /// Even if it could not be read.
    bool orientation_sent = false;
    std::optional<Direction> orientation;
    std::optional<Number> speed;
    std::optional<Direction> heading;
};

/// What a location-info or a relative location's reference holds.
struct Place {
    std::vector<Shape> shapes;
    std::vector<Civic> addresses;
    std::optional<Dynamic> dynamic;

    /// The first usable one of each; null if there is none.
    [[nodiscard]] const Region* region() const;
    [[nodiscard]] const Civic* address() const;
};

} // namespace sipgeo::location
