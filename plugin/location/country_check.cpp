// SPDX-License-Identifier: GPL-2.0-or-later
#include "location/country_check.h"

#include "base/number.h"
#include "base/text.h"

namespace sipgeo::location {
namespace {

struct CountryBox {
    /// The codes that an address there may have, such as "PR US".
    Bytes countries;
    float south;
    float west;
    float north;
    float east;
};

constexpr auto kCountryBoxes = std::to_array<CountryBox>({
#define BOX(countries, south, west, north, east) {countries, south##F, west##F, north##F, east##F},
#include "location/country_boxes.def"
#undef BOX
});

/// In degrees. Outside has to be beyond doubt: past borders, coastal waters and islets that the map lacks.
constexpr double kOutsideMargin = 1;
constexpr double kInsideMargin = 0.1;
constexpr double kMetresPerDegree = 110'000;

bool is_near(Bytes country, double lat, double lon, double margin) {
    const double east_west = margin / std::max(0.01, std::cos(geo::radians(lat)));
    return std::ranges::any_of(kCountryBoxes, [&](const CountryBox& box) {
        return lat >= box.south - margin && lat <= box.north + margin &&
               std::abs(std::remainder(lon - (box.west + box.east) / 2, 360)) <=
                   (box.east - box.west) / 2 + east_west &&
               (iequals(box.countries.substr(0, 2), country) || iequals(past(box.countries, ' '), country));
    });
}

struct Variant {
    Bytes change;
    double lat;
    double lon;
};

} // namespace

void check_country(const Shape& shape, Bytes country, Findings& findings) {
    if (!shape.region || country.size() != 2)
        return;
    const Bytes code = iequals(country, "UK") ? "GB" : country;
    const geo::Measures& measures = shape.region->measures;
    const double lat = measures.centroid.lat;
    const double lon = measures.centroid.lon;
    if (is_near(code, lat, lon, kOutsideMargin + measures.uncertainty.value_or(0) / kMetresPerDegree))
        return;
    std::string changes;
    for (const Variant& variant :
         {Variant{"swapping the axes", lon, lat}, Variant{"changing the longitude's sign", lat, -lon},
          Variant{"changing the latitude's sign", -lat, lon}, Variant{"changing both signs", -lat, -lon}})
        if (std::abs(variant.lat) <= 90 && is_near(code, variant.lat, variant.lon, kInsideMargin))
            append_item(changes, " or ", variant.change);
    if (!changes.empty())
        findings.add(Rule::PosCountry, shape.centre ? shape.centre->bytes() : shape.bytes,
                     concat(format_rounded(lat, 4), ", ", format_rounded(lon, 4),
                            " is outside the address's country; ", changes, " would put it in ", country));
}

} // namespace sipgeo::location
