// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/hosts.h"

namespace sipgeo {

const Host* Hosts::at(const std::optional<Address>& address, const Settings& settings) {
    const Host*& host = by_address_[digest(address ? address->bytes() : Bytes())];
    if (host == nullptr) {
        host = &hosts_.emplace_back(
            Host{address, settings.side_of(address), static_cast<uint32_t>(hosts_.size())});
        roles_.emplace_back();
    }
    return host;
}

Adjacency Hosts::adjacency(const Host& receiver, const Host& sender) const {
    if (&receiver == &sender)
        return Adjacency::OneNode;
    if (const Pair pair = pairs_.find(digest(receiver.number, sender.number));
        pair.adjacency != Adjacency::Unknown)
        return pair.adjacency;
    if (pairs_.find(digest(sender.number, receiver.number)).adjacency == Adjacency::OneNode)
        return Adjacency::OneNode;
    // Each is half of a node that has another address for its other half.
    return roles_[receiver.number].receives && roles_[sender.number].sends ? Adjacency::Apart
                                                                           : Adjacency::Unknown;
}

void Hosts::note_hop(const Host& receiver, const Host& sender, bool certain) {
    roles_[receiver.number].receives = true;
    roles_[sender.number].sends = true;
    if (&receiver == &sender)
        return;
    Pair& pair = pairs_[digest(receiver.number, sender.number)];
    pair = {Adjacency::OneNode, certain || pair.certain};
}

void Hosts::note_apart(const Host& receiver, const Host& sender) {
    if (Pair& pair = pairs_[digest(receiver.number, sender.number)]; !pair.certain)
        pair.adjacency = Adjacency::Apart;
}

} // namespace sipgeo
