// SPDX-License-Identifier: GPL-2.0-or-later
#include "location/place.h"

#include <algorithm>

namespace sipgeo::location {

const Region* Place::region() const {
    const auto found =
        std::ranges::find_if(shapes, [](const Shape& shape) { return shape.region.has_value(); });
    return found == shapes.end() ? nullptr : &*found->region;
}

const Civic* Place::address() const {
    const auto found =
        std::ranges::find_if(addresses, [](const Civic& civic) { return !civic.line.empty(); });
    return found == addresses.end() ? nullptr : &*found;
}

} // namespace sipgeo::location
