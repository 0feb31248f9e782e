// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/settings.h"
#include "catalogue/verdicts.h"
#include "sip/message.h"

namespace sipgeo {

/// Via's received-realm (RFC 8055).
struct Realm {
    Bytes bytes;
    Bytes operator_id;
    std::optional<Text> algorithm;
    Signature signature = Signature::Unchecked;
};

/// Breaks out each received-realm, and verifies those whose operator has a key.
std::vector<Realm> read_realms(const sip::Message& message, const Settings& settings, Findings& findings);

} // namespace sipgeo
