// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/whereabouts.h"

#include "analysis/call/location_digest.h"

namespace sipgeo {
namespace {

/// Of the elements of a queried address: how many another has too, and how many it gives otherwise.
struct Overlap {
    size_t same = 0;
    size_t different = 0;
};

Overlap overlap(const QueriedPlace& place, const auto& address) {
    Overlap result;
    for (const auto& [type, text] : place.address) {
        if (std::ranges::count(address, std::pair(type, short_digest(lower(text)))) > 0)
            ++result.same;
        else if (std::ranges::any_of(address, [wanted = type](auto part) { return part.first == wanted; }))
            ++result.different;
    }
    return result;
}

} // namespace

template <class T>
void Whereabouts::remember(std::vector<T>& known, T item) {
    constexpr size_t kMostPlaces = 32;
    if (std::ranges::find(known, item) != known.end())
        return;
    complete_ &= known.size() < kMostPlaces;
    if (known.size() < kMostPlaces)
        known.push_back(std::move(item));
}

void Whereabouts::add(const location::Region& region) {
    const geo::Measures& measures = region.measures;
    const double uncertainty = measures.uncertainty.value_or(0);
    remember(spots_, {measures.centroid.lat, measures.centroid.lon, uncertainty});
    // A client that takes no ArcBand sends its origin.
    if (region.shape.kind == geo::Kind::ArcBand)
        remember(spots_, {region.shape.centre.lat, region.shape.centre.lon, 0});
}

void Whereabouts::add(const location::Place& place) {
    for (const location::Shape& shape : place.shapes) {
        complete_ &= shape.region.has_value();
        if (shape.region)
            add(*shape.region);
    }
    for (const location::Civic& civic : place.addresses) {
        Address address;
        address.reserve(civic.elements.size());
        for (const location::CivicElement& element : civic.elements)
            address.emplace_back(element.type, short_digest(lower(element.text.value)));
        remember(addresses_, std::move(address));
    }
}

void Whereabouts::add(const Message& message) {
    complete_ &= !message.bodies.incomplete;
    for (const Body& body : message.bodies.locations) {
        complete_ &= body.document.has_value();
        if (!body.document)
            continue;
        for (const pidf::Container& container : body.document->presence().containers) {
            for (const pidf::Geopriv& geopriv : container.geoprivs) {
                add(geopriv.place);
                complete_ &= geopriv.relatives.empty();
            }
        }
    }
    for (const Value& value : message.values)
        if (value.shape && value.shape->region)
            add(*value.shape->region);
    if (const auto* msd = message.bodies.other<ecall::Msd>(); msd != nullptr && msd->region)
        add(*msd->region);
}

bool Whereabouts::has(const QueriedPlace& place) const {
    if (place.region) {
        const geo::Position& centre = place.region->measures.centroid;
        return std::ranges::any_of(spots_, [&](const Spot& spot) {
            return std::abs(spot.lat - centre.lat) <= kPlaceGrid &&
                   std::abs(spot.lon - centre.lon) <= kPlaceGrid;
        });
    }
    return !place.address.empty() && std::ranges::any_of(addresses_, [&](const Address& address) {
        return address.size() == place.address.size() && overlap(place, address).same == address.size();
    });
}

bool Whereabouts::is_near(double lat, double lon, double uncertainty) const {
    // What rounding to three decimals can do.
    constexpr double kSlack = 80;
    return std::abs(lat) <= 90 && std::ranges::any_of(spots_, [&](const Spot& spot) {
               return geo::distance({lat, lon, {}}, {spot.lat, spot.lon, {}}) <=
                      std::max(spot.uncertainty, uncertainty) + kSlack;
           });
}

Whereabouts::Fit Whereabouts::fit(const QueriedPlace& place) const {
    if (has(place))
        return Fit::Same;
    if (!place.region) {
        if (place.address.empty() || addresses_.empty())
            return Fit::Unknown;
        const auto agrees = [&](const Address& address) { return overlap(place, address).different == 0; };
        return std::ranges::any_of(addresses_, agrees) ? Fit::Near : complete_ ? Fit::Other : Fit::Unknown;
    }
    const geo::Position& centre = place.region->measures.centroid;
    const double uncertainty = place.region->measures.uncertainty.value_or(0);
    if (is_near(centre.lat, centre.lon, uncertainty))
        return Fit::Near;
    if (complete_ && is_near(centre.lon, centre.lat, uncertainty))
        return Fit::Swapped;
    return complete_ && !spots_.empty() ? Fit::Other : Fit::Unknown;
}

} // namespace sipgeo
