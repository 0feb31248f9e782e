# SPDX-License-Identifier: GPL-2.0-or-later
"""`sipgeo.call` and the call table.

An undecidable hop or a missed packet may split a call into parts, each with an index and a row. A row is judged by
its own part: the frames with its index, the hops that these link to, and the INVITEs that opened their legs.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable

from .answers import Row
from .case import Case
from .check_trust import at, entries, entry
from .location import Origin, Value
from .tally import Figure
from .truth import Call, Packet


def check_calls(case: Case) -> None:
    frames = case.network.frames
    parts: dict[Hashable, list[Packet]] = defaultdict(list)
    for frame, packet in frames.items():
        if packet.lookup:  # check_routing judges these.
            continue
        if frame in case.answers.trees:
            parts[_index(case, frame)].append(packet)
            _check_index(case, frame, parts[_index(case, frame)][0])
        elif _needs_row(packet):
            case.count(Figure.CALL, False, packet, "no sipgeo tree")

    rows = Counter(_index(case, row.frame) for row in case.answers.rows)
    for index, part in parts.items():
        if rows[index] > 1 or not rows[index] and any(map(_needs_row, part)):
            case.count(Figure.ROW, False, part[0], f"{rows[index]} rows for sipgeo.call {index}")
    entered = entries(case)
    for row in case.answers.rows:
        first = frames[row.frame]
        if first.call not in case.look_alikes:
            _check_row(case, row, parts.get(_index(case, row.frame), [first]), entered)


def _needs_row(packet: Packet) -> bool:
    """A fetch needs none: the capture may have missed what ties it to its call."""
    return bool(packet.location) and not packet.fetch or packet.opens_leg and packet.call.service == "sos"


def _index(case: Case, frame: int) -> Hashable:
    """A build without the field has a row for each Call-ID, which takes in its fetches."""
    if (index := case.answers.number(frame, "call")) is not None:
        return index
    packet = case.network.frames[case.answers.number(frame, "referenced_in") or frame]
    return packet.leg[1] or packet


def may_share(case: Case, one: Call, other: Call) -> bool:
    """A conference leg that carries its call's identifiers can be counted either way."""
    return one is other or other in case.look_alikes.get(one, ()) or any(
        leg.occasion and leg.occasion.call is call and leg.kind == "conference leg" and leg.packets[0].sip.identifiers
        for leg, call in ((one, other), (other, one)))


def _check_index(case: Case, frame: int, first: Packet) -> None:
    packet, index = case.network.frames[frame], case.answers.number(frame, "call")
    links = [linked for field in ("prev_hop", "relayed_from", "request_in", "referenced_in", "copy_of")
             if (linked := case.answers.number(frame, field)) in case.answers.trees]
    apart = [linked for linked in links if linked and case.answers.number(linked, "call") != index]
    if index is None:
        stray = packet.fetch and not case.network.lossless and not case.answers.values(frame, "referenced_in")
        complaint = "" if stray else "no sipgeo.call"
    elif not may_share(case, packet.call, first.call):
        complaint = f"sipgeo.call {index} is also on frame {first.frames[0]}, of {first.call.kind} {first.call.number}"
    else:
        complaint = f"linked to {apart}, which has another sipgeo.call" if apart else ""
    case.count(Figure.CALL, not complaint, packet, complaint)


def _check_row(case: Case, row: Row, shown: list[Packet], entered: dict[Origin, int]) -> None:
    first = case.network.frames[row.frame]
    call = first.call
    part = {packet for packet in shown if packet.call is call}
    part |= {linked for packet in part if (linked := case.prev_hop(packet)) and linked.call is call}
    legs = {packet.leg for packet in part}
    part |= {packet for packet in call.packets if packet.opens_leg and packet.frames and packet.leg in legs}
    invites = [packet for packet in part if packet.opens_leg]
    heads = [invite for invite in invites if part.isdisjoint(invite.upstream())]

    # The plugin may know of earlier legs, which had no location and so no tree.
    call_ids = {packet.sip.call_id for head in heads for packet in (head, *head.upstream())}
    named = row.call_id in call_ids or not heads or not case.network.lossless and any(
        packet.leg[1] == row.call_id and packet.depth <= min(head.depth for head in heads) for packet in call.packets)
    case.count(Figure.ROW, named and first is shown[0], first,
               f"the row has {row.call_id}; its part begins in frame {shown[0].frames[0]}, as {sorted(call_ids)}")

    statuses = _statuses(call, heads) | (set() if case.network.lossless else {"-"})
    case.count(Figure.STATUS, row.status in statuses, first, f"the row has {row.status}, not {sorted(statuses)}")

    values, may_be_empty = _latest(part, knows_caller=bool(invites))
    matches = [(packet, value) for packet, value in values if at(value, row.position)]
    wanted = sorted({(packet.frames[0], value.document.position) for packet, value in values if value.document})
    case.count(Figure.POSITION, bool(matches) if row.position else may_be_empty, first,
               f"the row has {row.position}, not one of (frame, position) {wanted}")
    if matches and all(entry(entered, packet, value) for packet, value in matches):
        case.count(Figure.OUTSIDE, row.trust != "trusted", first, "the row is trusted")


def _status(request: Packet) -> str:
    return str(request.final.message.status) if request.final and request.final.frames else "-"


def _statuses(call: Call, heads: list[Packet]) -> set[str]:
    """The answer to the part's last attempt on its first leg. One from nearer the caller, or to a later attempt that
    the part lacks, is no less true. Without an INVITE, whatever the call's requests were told will do."""
    if not heads:
        return {"-", *(_status(packet) for packet in call.packets)}
    last = [head for head in heads
            if not any(other.began > head.began and other.depth <= head.depth for other in heads)]
    better = {_status(other) for head in last for other in call.packets if other.opens_leg and (
        other in head.upstream() or other.began > head.began and other.depth <= head.depth)}
    # What the caller truly got is right even where the capture missed it: a proxy shows it a hop further on.
    better |= {str(head.final.message.status) for head in last if head.final}
    return {_status(head) for head in last} | better - {"-"}


def _latest(part: set[Packet], knows_caller: bool) -> tuple[list[tuple[Packet, Value]], bool]:
    """The values that may stand for the caller's latest position, and whether none may.

    They are those of the caller's last request that gave one, on any hop, with the last answer to each fetch made for
    it or answered after it. A position that a hop moved is not the caller's where the part shows the true one. Without
    an INVITE, nothing says which side called, so the callee's last request will do as well.
    """
    requests = [packet for packet in part if packet.location and not packet.fetch and not packet.message.status]
    fetched = [packet for packet in part if packet.location and packet.fetch]
    own = [packet for packet in requests if packet.from_caller]
    since = max((packet.began for packet in own if _has_position(packet)), default=0.0)
    chosen = [packet for packet in own if packet.began == since]
    chosen += [packet for packet in fetched if packet.began >= since and not any(
        other.fetch is packet.fetch and other.began > packet.began for other in fetched)]
    last_request = max((packet.began for packet in own), default=0.0)
    may_be_empty = not chosen or last_request > since and not any(packet.fetch for packet in chosen)
    if not knows_caller:
        chosen += [packet for packet in part if not packet.fetch and not packet.from_caller]
        legs = {packet.leg for packet in part if not packet.fetch}
        may_be_empty = may_be_empty or any(
            not packet.from_caller and packet.frames and packet.leg in legs for packet in next(iter(part)).call.packets)
    values = [(packet, value) for packet in chosen for value in packet.location]
    origins = {value.origin for _, value in values}
    return [(packet, value) for packet, value in values if value.origin.moved_from not in origins], may_be_empty


def _has_position(packet: Packet) -> bool:
    return any(value.document for value in packet.location)
