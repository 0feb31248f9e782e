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

bool Hosts::are_one_node(const Host& receiver, const Host& sender) const {
    if (&receiver == &sender)
        return true;
    const Pair::Kind kind = pairs_.find(digest(receiver.number, sender.number)).kind;
    return (kind != Pair::Kind::Unknown ? kind : pairs_.find(digest(sender.number, receiver.number)).kind) ==
           Pair::Kind::OneNode;
}

bool Hosts::accept_hop(const Host& receiver, const Host& sender, bool by_identifier) {
    if (are_one_node(receiver, sender))
        return true;
    // Each reason for doubt asks for one more call to have gone that way: the capture has gaps, or a host is
    // known as something else already.
    const Roles first = roles_[receiver.number];
    const int other_roles = static_cast<int>(first.passed_on_by != nullptr || first.answers) +
                            static_cast<int>(roles_[sender.number].sends);
    const bool sender_is_new = !roles_[sender.number].sends;
    const int doubts = by_identifier && sender_is_new ? 0
                       : latest_gap_                  ? 1 + other_roles
                       : by_identifier                ? other_roles / 2
                                                      : std::min(other_roles, 1);
    Pair& pair = pairs_[digest(receiver.number, sender.number)];
    return pair.kind != Pair::Kind::Apart && pair.sightings++ >= doubts;
}

const Host& Hosts::sender_for(const Host& receiver) const {
    const Host* sender = roles_[receiver.number].passed_on_by;
    return sender != nullptr ? *sender : receiver;
}

void Hosts::note_hop(const Host& receiver, const Host& sender, bool certain) {
    roles_[receiver.number].passed_on_by = &sender;
    roles_[sender.number].sends = true;
    if (&receiver == &sender)
        return;
    Pair& pair = pairs_[digest(receiver.number, sender.number)];
    pair = {Pair::Kind::OneNode, certain || pair.certain};
}

void Hosts::note_apart(const Host& receiver, const Host& sender) {
    if (Pair& pair = pairs_[digest(receiver.number, sender.number)]; !pair.certain)
        pair.kind = Pair::Kind::Apart;
}

} // namespace sipgeo
