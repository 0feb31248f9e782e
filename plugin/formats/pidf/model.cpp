// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/pidf/model.h"

#include "base/text.h"

namespace sipgeo::pidf {

const location::Region* Geopriv::region() const {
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

int rank(ContainerKind kind) {
    switch (kind) {
    case ContainerKind::Device:
        return 0;
    case ContainerKind::Tuple:
        return 1;
    case ContainerKind::Person:
        return 2;
    case ContainerKind::None:
        return 3;
    }
    return {};
}

Bytes name(ContainerKind kind) {
    switch (kind) {
    case ContainerKind::Device:
        return "device";
    case ContainerKind::Tuple:
        return "tuple";
    case ContainerKind::Person:
        return "person";
    case ContainerKind::None:
        return "";
    }
    return {};
}

Location Presence::location() const {
    using enum ContainerKind;
    Location best;
    for (const ContainerKind kind : {Device, Tuple, Person, None}) {
        if (unread && rank(kind) > rank(*unread))
            break;
        for (const Container& container : containers) {
            if (container.kind.value != kind)
                continue;
            for (const Geopriv& geopriv : container.geoprivs) {
                const Location offer{geopriv.region(), geopriv.place.address(), &geopriv};
                if (best.region == nullptr && (offer.region != nullptr || (best.empty() && !offer.empty()))) {
                    best.region = offer.region;
                    best.geopriv = &geopriv;
                    best.container = &container;
                }
                if (best.address == nullptr)
                    best.address = offer.address;
            }
        }
    }
    return best;
}

} // namespace sipgeo::pidf
