// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/settings.h"
#include "base/digest_map.h"

#include <deque>

namespace sipgeo {

/// One address of the capture. All addresses that are not known are one host.
struct Host {
    std::optional<Address> address;
    Side side = Side::Unknown;
    uint32_t number = 0;

    [[nodiscard]] std::string text() const { return address ? address->text() : "an unknown address"; }
};

/// Whether a request that one host received can be sent on by another without a hop between them.
enum class Adjacency : uint8_t {
    Unknown,
    /// They are one host, or two addresses of one node.
    OneNode,
    Apart,
};

/// The hosts of a capture, and what its calls have shown of the nodes behind them. A border controller
/// receives on one address and sends from another.
class Hosts {
public:
    const Host* at(const std::optional<Address>& address, const Settings& settings);

    [[nodiscard]] Adjacency adjacency(const Host& receiver, const Host& sender) const;

    /// `sender` passed on what `receiver` got. It is `certain` where the Vias show it.
    void note_hop(const Host& receiver, const Host& sender, bool certain);
    /// What `receiver` got reached `sender` by way of another node.
    void note_apart(const Host& receiver, const Host& sender);

private:
    struct Pair {
        Adjacency adjacency = Adjacency::Unknown;
        bool certain = false;
    };

    /// Whether a host has been seen as either half of a hop.
    struct Roles {
        bool receives = false;
        bool sends = false;
    };

    std::deque<Host> hosts_;
    std::deque<Roles> roles_;
    DigestMap<const Host*> by_address_;
    DigestMap<Pair> pairs_;
};

} // namespace sipgeo
