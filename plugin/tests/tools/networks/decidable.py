# SPDX-License-Identifier: GPL-2.0-or-later
"""Which hops a capture can decide.

A hop is a request that a node received and the request that it sent because of it. It counts if either has a
location, or if it is the INVITE of an emergency call. The capture can decide it if one of these holds:

- The node is a proxy, so that the Vias say it.
- The request is inside a dialog, and the hop that opened the dialog is decidable.
- The two share a clue that no rival has: a Call-ID, Session-ID, icid-value or emergency call id; a location body,
  byte for byte; or caller and service, in any number format. The last counts only where the node is known.

A rival is another request of the same method that is waiting when the node sends: it arrived within 32 s, has no
final response, and is no earlier hop of the same request. Where the node is known, only what waits at its host is a
rival; otherwise what waits anywhere is. A node is known if it receives and sends on one host, or once an earlier
decidable hop has shown its two addresses together.
"""

from collections.abc import Hashable

from .location import documents
from .messages import Sip
from .truth import Network, Packet

PATIENCE = 32  # Timer B.


def counts(packet: Packet) -> bool:
    if not packet.previous or not isinstance(packet.message, Sip) or packet.message.status:
        return False
    return bool(packet.location or packet.previous.location) or packet.opens_leg and packet.call.service == "sos"


def clues(packet: Packet, with_caller: bool = True) -> set[Hashable]:
    found: set[Hashable] = {packet.sip.call_id, *packet.sip.identifiers, *documents(packet.location)}
    return found | {(packet.call.caller, packet.call.service)} if with_caller else found


def decidable_hops(network: Network) -> set[Packet]:
    decided: set[Packet] = set()
    joined_legs: set[Hashable] = set()
    nodes: set[tuple[str, str]] = set()
    waiting: list[Packet] = []
    for packet in network.captured():
        if not isinstance(packet.message, Sip) or packet.message.status or packet.message.method == "ACK":
            continue
        previous = packet.previous
        if previous and previous.frames:
            node = previous.target.host, packet.source.host
            legs = packet.call, frozenset((previous.leg, packet.leg))
            if packet.opens_leg and packet.by_b2bua:
                waiting = [other for other in waiting if _waits(other, packet.time)]
                decides = _stands_out(packet, previous, waiting, node[0] == node[1] or node in nodes)
            else:
                decides = not packet.by_b2bua or legs in joined_legs
            if decides:
                decided.add(packet)
                joined_legs.add(legs)
                nodes.add(node)
        if packet.opens_leg:
            waiting.append(packet)
    return decided


def _waits(request: Packet, now: float) -> bool:
    return now - request.time < PATIENCE and not (request.final and request.final.time < now)


def _stands_out(packet: Packet, previous: Packet, waiting: list[Packet], node_known: bool) -> bool:
    shared = clues(packet, node_known) & clues(previous)
    own = set(packet.upstream())
    hosts = previous.target.host, packet.source.host
    for rival in waiting:
        if rival not in own and (not node_known or rival.target.host in hosts):
            shared -= clues(rival)
    return bool(shared)
