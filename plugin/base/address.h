// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <array>
#include <cstdint>
#include <optional>
#include <string>

namespace sipgeo {

/// An IP address. IPv4 is held in its IPv6-mapped form, so that both spellings are one address.
class Address {
public:
    /// From the 4 or 16 bytes on the wire.
    static std::optional<Address> from_bytes(Bytes bytes);
    static std::optional<Address> parse(Bytes text);

    [[nodiscard]] bool is_ipv4() const;
    [[nodiscard]] Bytes bytes() const { return {bytes_.data(), bytes_.size()}; }
    [[nodiscard]] std::string text() const;

private:
    std::array<char, 16> bytes_{};
};

class Network {
public:
    /// An address, with or without "/prefix".
    static std::optional<Network> parse(Bytes text);

    [[nodiscard]] bool contains(const Address& address) const;

private:
    Network(Address base, size_t bits) : base_(base), bits_(bits) {}

    Address base_;
    /// Of 128.
    size_t bits_;
};

} // namespace sipgeo
