# SPDX-License-Identifier: GPL-2.0-or-later
"""Hops that are blamed, and planted faults that are named.

A drop is named by `location_dropped`, a lost body by `cid_dangling` with a change or a drop, and a move by a change
that gives a distance; each on the hop that did it, linked to the hop before.
"""

import re

from .case import Case
from .location import Location, documents, on_the_wire, positions
from .tally import Figure
from .truth import DROP, LOSE_BODY, MOVE, Packet

ON_A_HOP = {"routing_dropped", "routing_no_overridden", "body_altered", "geo_altered", "geo_param_stripped",
            "geo_added_second", "geo_added_not_last", "424_altered"}
DISTANCE = re.compile(r"moved.*\d\s?k?m\b")


def check_blame(case: Case) -> None:
    for frame, packet in case.network.frames.items():
        findings, changes = case.answers.values(frame, "finding"), case.answers.values(frame, "change")
        blamed = [name for name in findings if name == "location_dropped" or name in ON_A_HOP] + changes
        dropped, moved = "location_dropped" in findings, any(map(DISTANCE.search, changes))
        if blamed and packet.call not in case.look_alikes:
            case.count(Figure.BLAME, _is_guilty(packet, dropped, moved), packet, f"blamed for {blamed}")
        if packet.fault and case.network.lossless and frame == packet.frames[0]:
            case.count(Figure.DECIDABLE_FAULT, packet in case.decidable, packet)
            # RFC 8787 §7 urges the drop of what names its source, on its way out. That is said, and is no finding.
            urged = packet.source.inside and not packet.target.inside and "All location was dropped" in changes
            named = {DROP: dropped or urged and all(value.loc_src for value in _received(packet)),
                     MOVE: moved, LOSE_BODY: "cid_dangling" in findings and bool(dropped or changes)}
            if packet in case.decidable:
                case.count(Figure.MOVE if packet.fault == MOVE else Figure.LOSS,
                           named[packet.fault] and case.is_linked(packet), packet,
                           f"this hop {packet.fault}; it has {findings + changes}")


def _received(packet: Packet) -> Location:
    return packet.previous.location if packet.previous else ()


def _is_guilty(packet: Packet, dropped: bool, moved: bool) -> bool:
    """A hop that the capture missed within the sender's host counts as the sender's."""
    for earlier in packet.upstream():
        if _did(earlier.location, packet.location, dropped, moved):
            return True
        if earlier.captured_before(packet.frames[0]) or earlier.source.host != earlier.target.host:
            break
    # A B2BUA that maps a 424 to another status leaves Geolocation-Error out.
    mapped = packet.previous is not None and packet.previous.message.status == 424 != packet.message.status
    return mapped and not dropped and not moved


def _did(before: Location, after: Location, dropped: bool, moved: bool) -> bool:
    if dropped and not (before and not after or documents(before) and not documents(after)):
        return False
    if moved and set(positions(before)) <= set(positions(after)):
        return False
    return on_the_wire(before) != on_the_wire(after)
