// SPDX-License-Identifier: GPL-2.0-or-later
#include "pidf/model.h"

#include "base/text.h"

namespace sipgeo::pidf {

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

const Region* Geopriv::region() const {
    if (!place.shapes.empty() || !complete)
        return place.region();
    for (const Relative& relative : relatives)
        if (relative.offset && relative.offset->region)
            return &*relative.offset->region;
    return nullptr;
}

bool Geopriv::is_default() const {
    return method && iequals(method->value, "Default");
}

Bytes name(ContainerKind kind) {
    static constexpr std::array<Bytes, 4> kNames{"device", "tuple", "person", ""};
    return kNames.at(static_cast<size_t>(kind));
}

Choice Document::choose() const {
    using enum ContainerKind;
    Choice choice;
    for (const ContainerKind kind : {Device, Tuple, Person, None}) {
        if (unread && kind > *unread)
            break;
        for (const Container& container : containers) {
            if (container.kind.value != kind)
                continue;
            for (const Geopriv& geopriv : container.geoprivs) {
                const Choice offer{geopriv.region(), geopriv.place.address(), &geopriv};
                if (choice.region == nullptr &&
                    (offer.region != nullptr || (choice.empty() && !offer.empty()))) {
                    choice.region = offer.region;
                    choice.geopriv = &geopriv;
                }
                if (choice.address == nullptr)
                    choice.address = offer.address;
            }
        }
    }
    return choice;
}

} // namespace sipgeo::pidf
