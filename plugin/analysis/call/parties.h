// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "sip/message.h"

#include <array>

namespace sipgeo {

/// Who calls whom, in a form that outlasts a B2BUA: without hosts, and without the prefixes of numbers.
/// A digest is zero where its header is absent.
struct Parties {
    /// By From and by P-Asserted-Identity.
    std::array<uint32_t, 2> caller{};
    /// By To and by the Request-URI.
    std::array<uint32_t, 2> called{};

    Parties() = default;
    explicit Parties(const sip::Message& request);

    [[nodiscard]] bool same_caller(const Parties& other) const;
    [[nodiscard]] bool same_called(const Parties& other) const;
    /// Whether this is a call to the one who made `other`, by somebody else.
    [[nodiscard]] bool calls_back(const Parties& other) const;
};

} // namespace sipgeo
