// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/fields.h"
#include "wireshark/api.h"

/// Registers the tables of fields and findings, and gives the ids that Wireshark assigned.
namespace sipgeo::wireshark {

void register_protocols();

int id_of(Field field);
int subtree_of(Field field);
expert_field* expert_of(Rule rule);

inline int sipgeo_protocol() {
    return id_of(Field::Sipgeo);
}

} // namespace sipgeo::wireshark
