# SPDX-License-Identifier: GPL-2.0-or-later
"""Nothing from outside is trusted, and what an inside node added is.

A location's entry is captured once any frame shows it sent from an address outside the trusted networks. A moved
position is a new body, so it is traced only over a decidable hop. A fetched location is from outside if its reference
or its server is. One that was added inside has to be trusted wherever an inside address sends it, and in its fetch if
the server is inside too and no packet was missed. An unlinked hop is a gap like a missed packet, if an outside address
has sent the same document: nothing then shows that this copy was added inside.
"""

from .case import Case
from .location import Location, Origin, Position, Value, documents
from .tally import Figure
from .truth import Packet


def entries(case: Case) -> dict[Origin, int]:
    """The frame that first shows each location outside."""
    entered: dict[Origin, int] = {}
    for packet in case.network.captured():
        for value in packet.location:
            traced = packet.fault and value.origin.moved_from in entered and packet in case.decidable
            if traced or not packet.source.inside:
                entered.setdefault(value.origin, packet.frames[0])
    return entered


def entry(entered: dict[Origin, int], packet: Packet, value: Value) -> int | None:
    """The frame, up to this packet's, that shows the value to be from outside."""
    origins = [value.origin, packet.fetch.reference.origin] if packet.fetch else [value.origin]
    return next((entered[origin] for origin in origins
                 if origin.outside and origin in entered and entered[origin] <= packet.frames[0]), None)


def at(value: Value, position: Position | None) -> bool:
    return value.document is not None and position is not None and all(
        abs(true - said) < 2e-5 for true, said in zip(value.document.position, position))


def check_trust(case: Case) -> None:
    entered, seen_outside = entries(case), set[tuple[str, Position]]()
    for frame, packet in case.network.frames.items():
        if not packet.source.inside:
            seen_outside.update(_contents(packet.location))
        tree = case.answers.trees.get(frame, {})
        best = (float(tree["best.lat"][0]), float(tree["best.lon"][0])) if "best.lat" in tree else None
        for place, value in enumerate(packet.location):
            verdicts = tree.get("trust", [])[place:place + 1] if value.uri else []
            if at(value, best) or len(packet.location) == 1:
                verdicts = verdicts + tree.get("best.trust", [])
            if _is_untraceable(case, packet, value):
                continue
            if outside := entry(entered, packet, value):
                case.count(Figure.OUTSIDE, "trusted" not in verdicts, packet,
                           f"location {place + 1} is trusted, and entered in frame {outside}")
            elif _stays_trusted(case, entered, packet, value):
                unlinked = not case.prev_hop(packet) or _has_unlinked_hop(case, packet)  # A conference leg has none.
                in_doubt = unlinked and not seen_outside.isdisjoint(_contents((value,)))
                figure = Figure.ADDED if case.network.lossless and not in_doubt else Figure.ADDED_WITH_GAPS
                case.count(figure, set(verdicts) == {"trusted"}, packet, f"location {place + 1} is {verdicts}")


def _contents(location: Location) -> set[tuple[str, Position]]:
    """Each document, however its XML is written."""
    return {(document.entity, document.position) for document in documents(location)}


def _is_untraceable(case: Case, packet: Packet, value: Value) -> bool:
    """A cid without its body gives no location. Once a node has renamed it, only the hops tie it to its origin."""
    if value.document or not value.uri.startswith("cid:"):
        return False
    for hop in (packet, *packet.upstream()):
        same_cid = value.uri in (other.uri for other in hop.location if other.loc_src == value.loc_src)
        if hop.frames and not hop.source.inside and same_cid:
            return False
    return _has_unlinked_hop(case, packet)


def _has_unlinked_hop(case: Case, packet: Packet) -> bool:
    return any(hop.previous and not case.is_linked(hop) for hop in (packet, *packet.upstream()) if hop.frames)


def _stays_trusted(case: Case, entered: dict[Origin, int], packet: Packet, value: Value) -> bool:
    if not packet.source.inside or value.origin in entered or packet.call in case.look_alikes:
        return False
    if not packet.fetch:
        return value.origin.added
    delivered = packet.target.host == packet.fetch.invite.target.host
    return case.network.lossless and delivered and packet.fetch.reference.origin.added and not value.origin.outside
