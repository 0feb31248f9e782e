// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/findings.h"
#include "xml/element.h"

#include <optional>
#include <vector>

/// The one number reader. It gives all of an element's numbers or none: half of a list, or half of a
/// number, would be a wrong position.
namespace sipgeo::location {

enum class Notation : uint8_t {
    /// A list of xs:double.
    Plain,
    /// The same, and commas are forgiven where they cannot be decimal commas.
    Position,
    /// gml:coordinates, where commas are in order, and so are 37:46:30N and 122.42W.
    Coordinates,
};

/// Raises `rule` for what is not a number. An element that was cut off gives nothing, in silence.
std::optional<std::vector<Number>> read_numbers(const xml::Element& element, Notation notation, Rule rule,
                                                Findings& findings);

/// The same, for an element that has to hold exactly one.
std::optional<Number> read_number(const xml::Element& element, Rule rule, Findings& findings);

} // namespace sipgeo::location
