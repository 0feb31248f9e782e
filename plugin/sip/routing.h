// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/findings.h"
#include "sip/header_names.h"

#include <vector>

namespace sipgeo::sip {

/// What Geolocation-Routing comes to. Only Yes allows routing on the location.
enum class Permission : uint8_t { Absent, No, Yes };

struct Routing {
    std::vector<Bytes> sent;
    Permission permission = Permission::Absent;
};

Routing read_routing(const mime::Headers& headers, Findings& findings);

} // namespace sipgeo::sip
