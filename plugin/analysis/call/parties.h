// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "sip/message.h"

#include <array>

namespace sipgeo {

/// The user of a URI, in a form that outlasts a B2BUA: without its host, and whatever the format of its
/// number.
class User {
public:
    User() = default;
    explicit User(Bytes uri);

    [[nodiscard]] bool is_known() const { return code_ != 0; }
    /// The same for users that match, and seldom for others.
    [[nodiscard]] uint64_t key() const;
    /// A number matches itself with a country code or a trunk prefix.
    [[nodiscard]] bool matches(const User& other) const;

private:
    /// A number, or the digest of a name with its top bit set.
    uint64_t code_ = 0;
};

/// Who calls whom.
struct Parties {
    User from;
    User asserted;
    User to;
    User request_uri;

    Parties() = default;
    explicit Parties(const sip::Message& request);

    /// Whether there is more of the caller than RFC 3323's anonymous From.
    [[nodiscard]] bool names_caller() const;
    [[nodiscard]] bool same_caller(const Parties& other) const;
    [[nodiscard]] bool same_called(const Parties& other) const;
    /// Whether this is a call to the one who made `other`, by somebody else.
    [[nodiscard]] bool calls_back(const Parties& other) const;
};

} // namespace sipgeo
