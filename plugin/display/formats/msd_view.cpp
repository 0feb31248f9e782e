// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/formats/views.h"

#include "base/text.h"

namespace sipgeo::display {

void show(DocumentTree& out, const ecall::Msd& msd) {
    Tree& tree = out.tree;
    tree.sent(Field::Msd, msd.bytes);
    tree.label([&] {
        return concat(info(Field::Msd).label, ": ", msd.region ? msd.region->description : "no position");
    });
    out.root([&] {
        tree.sent(Field::MsdVersion, msd.version);
        tree.sent(Field::MsdAutomatic, msd.automatic);
        tree.sent(Field::MsdTest, msd.test);
        tree.sent(Field::MsdTrusted, msd.position_trusted);
        tree.sent(Field::MsdVehicle, msd.vehicle_type);
        tree.sent(Field::MsdVin, msd.vin);
        tree.sent(Field::MsdTime, msd.time);
        tree.sent(Field::MsdLat, msd.lat);
        tree.sent(Field::MsdLon, msd.lon);
        tree.sent(Field::MsdHeading, msd.heading);
        tree.sent(Field::MsdOccupants, msd.occupants);
    });
}

} // namespace sipgeo::display
