// SPDX-License-Identifier: GPL-2.0-or-later
#include "location/geo_uri.h"

#include "base/number.h"
#include "base/text.h"
#include "location/crs.h"
#include "location/region.h"

namespace sipgeo::location {

std::optional<Shape> read_geo_uri(Bytes uri, Findings& findings) {
    const auto refuse = [&](Rule rule, Bytes bytes, Bytes problem) {
        findings.add(rule, bytes, concat(quote(bytes), problem));
        return std::nullopt;
    };
    const Bytes path = until(past(uri, ':'), ";?");
    // On Android, geo:0,0?q=place names the place, and not 0, 0.
    if (contains(past(uri, '?'), "q="))
        return refuse(Rule::PosCount, uri, " is a search, and no position");
    std::vector<Number> numbers;
    for (const Bytes word : split(path, ",")) {
        const std::optional<double> value = parse_double(word);
        if (!value)
            return refuse(Rule::NumberSyntax, word, " is not a finite number");
        numbers.push_back({*value, word});
    }
    if (numbers.size() < 2 || numbers.size() > 3 ||
        numbers.size() != static_cast<size_t>(std::ranges::count(path, ',')) + 1)
        return refuse(Rule::PosCount, path, " is no position: that takes two or three numbers");

    Shape shape;
    shape.kind.value = geo::Kind::Point;
    shape.bytes = uri;
    shape.centre =
        Coordinates{numbers[0], numbers[1], numbers.size() == 3 ? std::optional(numbers[2]) : std::nullopt};
    shape.readable = true;
    shape.stands_without_size = true;
    for (const Bytes param : split(until(after(uri, path), "?"), ";")) {
        const Bytes value = past(param, '=');
        if (istarts_with(param, "crs=") && !iequals(value, "wgs84")) {
            refuse_crs(value, value, findings);
            return std::nullopt;
        }
        if (!istarts_with(param, "u="))
            continue;
        const std::optional<double> radius = parse_double(value);
        if (radius == 0.0)
            continue;
        shape.kind.value = shape.centre->third ? geo::Kind::Sphere : geo::Kind::Circle;
        if (radius) {
            shape.size[geo::Size::Radius] = Number{*radius, value};
        } else {
            findings.add(Rule::NumberSyntax, value,
                         concat("The uncertainty ", quote(value), " is not a finite number"));
            shape.readable = false;
        }
    }
    shape.region = locate(shape, findings);
    return shape;
}

} // namespace sipgeo::location
