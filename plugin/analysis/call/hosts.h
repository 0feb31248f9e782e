// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/settings.h"
#include "base/digest_map.h"
#include "base/time.h"

#include <deque>

namespace sipgeo {

/// One address of the capture. All addresses that are not known are one host.
struct Host {
    std::optional<Address> address;
    Side side = Side::Unknown;
    uint32_t number = 0;

    [[nodiscard]] std::string text() const { return address ? address->text() : "an unknown address"; }
};

/// The hosts of a capture, and what its calls have shown of the nodes behind them. A border controller
/// receives on one address and sends from another.
class Hosts {
public:
    const Host* at(const std::optional<Address>& address, const Settings& settings);

    [[nodiscard]] bool are_one_node(const Host& receiver, const Host& sender) const;

    /// Two hosts have been seen to carry one request. Gives whether they are one node; if not, the capture
    /// missed a hop or the request is another. `by_identifier` says that it was known by an identifier made
    /// for that one call.
    bool accept_hop(const Host& receiver, const Host& sender, bool by_identifier);

    /// Whether a host has been seen to pass a request on.
    [[nodiscard]] bool forwards(const Host& host) const { return roles_[host.number].sends; }

    /// Whether any request is known to have reached the node that `sender` belongs to.
    [[nodiscard]] bool may_relay(const Host& sender) const {
        return roles_[sender.number].is_asked || forwards(sender);
    }
    void note_request(const Host& receiver) { roles_[receiver.number].is_asked = true; }

    /// The host that last passed on what `receiver` got; or else `receiver` itself.
    [[nodiscard]] const Host& sender_for(const Host& receiver) const;

    /// `sender` passed on what `receiver` got. It is `certain` where the Vias show it.
    void note_hop(const Host& receiver, const Host& sender, bool certain);
    /// A host has answered an INVITE, and not passed it on.
    void note_answer(const Host& host) { roles_[host.number].answers = true; }
    /// The capture lacks a message that others show to have been sent.
    void note_gap(Time now) { latest_gap_ = now; }
    /// Whether it has just done so. Most captures begin with a gap, and miss nothing after that.
    [[nodiscard]] bool misses_packets(Time now) const {
        return latest_gap_ && now - *latest_gap_ <= std::chrono::seconds(32);
    }
    /// What `receiver` got reached `sender` by way of another node.
    void note_apart(const Host& receiver, const Host& sender);

private:
    struct Pair {
        enum class Kind : uint8_t { Unknown, OneNode, Apart };
        Kind kind = Kind::Unknown;
        bool certain = false;
        /// How often it looked like one node, while that was in doubt.
        uint8_t sightings = 0;
    };

    /// What a host has been seen to do: either half of a hop, and answering.
    struct Roles {
        /// Null until what it received has been passed on.
        const Host* passed_on_by = nullptr;
        bool is_asked = false;
        bool sends = false;
        bool answers = false;
    };

    std::deque<Host> hosts_;
    std::deque<Roles> roles_;
    DigestMap<const Host*> by_address_;
    DigestMap<Pair> pairs_;
    std::optional<Time> latest_gap_;
};

} // namespace sipgeo
