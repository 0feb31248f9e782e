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

Location Container::location() const {
    Location found;
    for (const Geopriv& geopriv : geoprivs) {
        const Location offer{geopriv.region(), geopriv.place.address(), &geopriv, this};
        if (found.empty()) {
            found = offer;
        } else if (kind.value != ContainerKind::None && geopriv.is_default() == found.geopriv->is_default()) {
            // The geoprivs of one container describe one place (RFC 5491 §3 rule 3).
            if (found.region == nullptr && offer.region != nullptr) {
                found.region = offer.region;
                found.geopriv = &geopriv;
            }
            if (found.address == nullptr)
                found.address = offer.address;
        }
    }
    return found.empty() ? Location() : found;
}

Location Presence::location() const {
    using enum ContainerKind;
    for (const ContainerKind kind : {Device, Tuple, Person, None}) {
        if (unread && rank(kind) > rank(*unread))
            break;
        for (const Container& container : containers)
            if (const Location found = container.kind.value == kind ? container.location() : Location();
                !found.empty())
                return found;
    }
    return {};
}

} // namespace sipgeo::pidf
