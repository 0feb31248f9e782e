// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"
#include "base/digest_map.h"

namespace sipgeo {

/// Remembers, for each call, the values whose loc-src came in from outside the trusted networks.
/// It does not rest on hop links alone: a link that is missed must not turn into trust.
class Outsiders {
public:
    /// Marks those values of a new message that came from outside before, and notes them for later ones.
    void mark_values(const sip::Message& message, Record& record);

private:
    DigestMap<Frame> entered_in_;
};

} // namespace sipgeo
