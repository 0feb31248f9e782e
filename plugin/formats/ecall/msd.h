// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/time.h"
#include "catalogue/findings.h"
#include "location/shape.h"

/// eCall's minimum set of data (EN 15722), versions 2 and 3.
namespace sipgeo::ecall {

/// A value's bytes are those that hold any of its bits. What is unknown, or was not reached, is absent.
struct Msd {
    Bytes bytes;
    std::optional<Sent<uint32_t>> version;
    std::optional<Sent<bool>> automatic;
    std::optional<Sent<bool>> test;
    /// The vehicle is 95 % sure to be within 150 m of the position.
    std::optional<Sent<bool>> position_trusted;
    std::optional<Text> vehicle_type;
    std::optional<Text> vin;

    // These are read only from a set that is whole.
    std::optional<Sent<Time>> time;
    /// In degrees.
    std::optional<Number> lat;
    std::optional<Number> lon;
    std::optional<Number> heading;
    std::optional<Sent<uint32_t>> occupants;
    /// A Point, if the position is known, on Earth, and not the placeholder 0, 0.
    std::optional<location::Region> region;
};

/// `cut` says that the capture ends inside the part.
Msd read(Bytes bytes, bool cut, Findings& findings);

} // namespace sipgeo::ecall
