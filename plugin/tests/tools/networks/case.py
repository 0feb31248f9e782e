# SPDX-License-Identifier: GPL-2.0-or-later
"""One network's truth beside the plugin's answers, with what several checks need to know of the two."""

from .answers import Answers
from .decidable import clues, decidable_hops
from .location import positions
from .tally import Figure, Tally
from .truth import Call, Network, Packet


class Case:
    def __init__(self, network: Network, answers: Answers, tally: Tally) -> None:
        self.network, self.answers, self._tally = network, answers, tally
        self.decidable = decidable_hops(network)
        # Calls that a missed packet led the plugin to take for one. What follows from that is not judged.
        self.look_alikes: dict[Call, set[Call]] = {}
        for packet in network.captured():
            if (other := self.prev_hop(packet)) and looks_alike(packet, other):
                pair = packet.call, other.call
                group = set(pair).union(*(self.look_alikes.get(call, ()) for call in pair))
                self.look_alikes |= dict.fromkeys(group, group)

    def count(self, figure: Figure, good: bool, packet: Packet, complaint: str = "") -> None:
        self._tally.count(figure, good, self.network, packet, complaint)

    def prev_hop(self, packet: Packet) -> Packet | None:
        """By the plugin's word."""
        return self.network.frames.get(self.answers.number(packet.frames[0], "prev_hop") or 0)

    def is_linked(self, packet: Packet) -> bool:
        return packet.previous is not None and self.prev_hop(packet) is packet.previous


def looks_alike(packet: Packet, other: Packet) -> bool:
    """The true previous hop was missed, and another call's INVITE waited at the node with the same caller and
    service, and had the same location or had not been passed on. Or: every sign was missed that the answering point
    had answered before it dialled the bridge."""
    if not (packet.opens_leg and other.opens_leg and other.call is not packet.call):
        return False
    frame, previous = packet.frames[0], packet.previous
    seen = [later for later in other.call.packets if later.time > other.time and later.captured_before(frame)]
    if any(later.leg == other.leg and (later.message.status >= 200 or later.message.method == "ACK")
           and later.sip.cseq == other.sip.cseq for later in seen):
        return False
    if other is packet.call.occasion:
        return other.target == packet.source and bool(clues(packet) & clues(other))
    if not (packet.by_b2bua and previous and not previous.captured_before(frame)):
        return False
    return (previous.target.host == other.target.host
            and (packet.call.caller, packet.call.service) == (other.call.caller, other.call.service)
            and (positions(previous.location) == positions(other.location)
                 or not any(later.previous is other for later in seen)))
