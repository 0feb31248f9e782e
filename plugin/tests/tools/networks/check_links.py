# SPDX-License-Identifier: GPL-2.0-or-later
"""Links between frames: none wrong, and nearly all there.

A missing link is never wrong. Two links are neither right nor wrong, because a missed packet makes the capture look
just like them; `Figure.EXACT` counts them:

- from what a B2BUA sent to an earlier hop of the same message, where every hop between was missed;
- to a look-alike: see `case.looks_alike`.
"""

from .case import Case
from .decidable import counts
from .tally import Figure
from .truth import Packet


def check_links(case: Case) -> None:
    network, answers = case.network, case.answers
    for frame, packet in network.frames.items():
        for field in ("prev_hop", "relayed_from", "request_in", "deref.request_in", "referenced_in", "copy_of"):
            for linked in map(int, answers.values(frame, field)):
                other = network.frames.get(linked)
                right = other is not None and linked < frame and _is_right(field, packet, other)
                hop = field in ("prev_hop", "relayed_from")
                misled = hop and not right and other is not None and _misled(case, packet, other)
                if hop and (right or misled):
                    case.count(Figure.EXACT, right, packet)
                if not misled:
                    truth = packet.previous if hop else packet.request if field == "request_in" else None
                    whose = f"{other.call.kind} {other.call.number}" if other else "no message"
                    case.count(Figure.LINK, right, packet, f"{field} of {frame} is {linked}, of {whose}"
                               + (f"; truly {truth.frames or 'missed'}" if truth else ""))
    if network.lossless:
        _check_coverage(case)


def _check_coverage(case: Case) -> None:
    network, answers, decidable = case.network, case.answers, case.decidable
    for packet in network.captured():
        if packet.previous and counts(packet):
            case.count(Figure.DECIDABLE, packet in decidable, packet)
            if packet in decidable:
                case.count(Figure.LINKED, case.is_linked(packet), packet,
                           f"no link to {packet.previous.frames[0]}")
        if packet.fetch and packet.location:
            case.count(Figure.FETCHED, bool(answers.values(packet.frames[0], "referenced_in")), packet)


def _is_right(field: str, packet: Packet, other: Packet) -> bool:
    if field == "referenced_in":
        return packet.fetch is not None and packet.fetch.reference.uri in (value.uri for value in other.location)
    if field == "deref.request_in":  # After a redirect or behind a proxy, any request of the fetch will do.
        return packet.fetch is not None and other.fetch is packet.fetch and not other.message.status
    return other is {"request_in": packet.request, "copy_of": packet}.get(field, packet.previous)


def _misled(case: Case, packet: Packet, other: Packet) -> bool:
    for earlier in packet.upstream():
        if earlier is other:
            return packet.by_b2bua
        if earlier.captured_before(packet.frames[0]):
            break
    return other.call is not packet.call and other.call in case.look_alikes.get(packet.call, ())
