// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "display/fields.h"
#include "dissector/wireshark.h"

/// Registers the tables of fields and findings, and gives the ids that Wireshark assigned.
namespace sipgeo::dissector {

void register_protocols();

int id_of(display::Field field);
int subtree_of(display::Field field);
expert_field* expert_of(Rule rule);

inline int sipgeo_protocol() {
    return id_of(display::Field::Sipgeo);
}

} // namespace sipgeo::dissector
