// SPDX-License-Identifier: GPL-2.0-or-later
#include "location/sizes.h"

#include "base/number.h"
#include "base/text.h"

namespace sipgeo::location {

Sizes check_sizes(const Shape& shape, Findings& findings) {
    using enum geo::Size;
    const auto value = [&](geo::Size size) { return shape.size[size].value_or(Number()).value; };
    const auto nonsense = [&](Sizes outcome, geo::Size size, Bytes name, Bytes problem) {
        findings.add(Rule::ShapeNonsense, shape.size[size].value_or(Number()).bytes,
                     concat(name, " ", format_significant(value(size)), problem,
                            outcome == Sizes::Fatal ? kNoPosition : ""));
        return outcome;
    };
    for (const geo::Size size : geo::kSizes)
        if (!geo::is_angle(size) && value(size) > kLongestLength)
            return nonsense(Sizes::Fatal, size, "The length", " m is larger than the Earth");
    for (const geo::Size size : geo::kSizes)
        if (!geo::is_angle(size) && value(size) < 0 && size != Height)
            return nonsense(shape.stands_without_size ? Sizes::Unusable : Sizes::Fatal, size, "The length",
                            " m is negative");

    // These two leave the place on the ground in no doubt.
    if (const std::optional<Number>& height = shape.size[Height]; height && height->value <= 0)
        findings.add(Rule::PrismHeight, height->bytes,
                     concat("The prism's height ", format_significant(height->value), " m is not positive"));
    if (shape.size[SemiMajor] && value(SemiMinor) > value(SemiMajor))
        nonsense(Sizes::Sound, SemiMinor, "semiMinorAxis", " m is longer than semiMajorAxis");

    if (shape.size[OuterRadius] && value(InnerRadius) > value(OuterRadius))
        return nonsense(Sizes::Fatal, InnerRadius, "innerRadius", " m is longer than outerRadius");
    if (shape.size[OpeningAngle] && (value(OpeningAngle) < 1e-9 || value(OpeningAngle) > 360))
        return nonsense(Sizes::Fatal, OpeningAngle, "openingAngle", "° is not above 0° and at most 360°");
    return Sizes::Sound;
}

Region around_centre(const Shape& shape, const geo::Position& centre) {
    using enum geo::Size;
    const auto length = [&](geo::Size size) { return shape.size[size] ? shape.size[size]->value : -1; };
    // Both axes bound an ellipse on the ground, whichever way it is turned.
    const bool bounded = length(SemiMajor) >= 0 && length(SemiMinor) >= 0;
    geo::Shape rest{bounded ? geo::Kind::Circle : geo::Kind::Point, centre, {}, {}};
    if (bounded)
        rest.size[Radius] = std::max({length(SemiMajor), length(SemiMinor), length(VerticalAxis)});
    Region region(std::move(rest));
    region.measures.area.reset();
    region.description = concat(geo::name(shape.kind.value), " ", past(region.description, ' '),
                                bounded ? "" : " (size unknown)");
    return region;
}

} // namespace sipgeo::location
