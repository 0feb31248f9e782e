# SPDX-License-Identifier: GPL-2.0-or-later
"""LoST exchanges under the right call, INVITEs linked to the right answer, and no false alarm about either.

A query can be tied if it has a NENA id that its INVITE had too, or a position that no other call has had. If the
capture missed its INVITE, it may be tied to another call that waits at the ESRP; that has a figure of its own.
"""

from collections import defaultdict

from .case import Case
from .check_calls import may_share
from .location import Position, positions
from .tally import Figure
from .truth import Call, Lookup, Packet

ROUTING_FINDINGS = ("lost_", "route_", "query_http", "reference_replaced")


def check_routing(case: Case) -> None:
    calls_of: dict[int | None, set[Call]] = defaultdict(set)
    calls_at: dict[Position, set[Call]] = defaultdict(set)
    for frame, packet in case.network.frames.items():
        if not packet.lookup:
            calls_of[case.answers.number(frame, "call")].add(packet.call)
        for position in positions(packet.location):
            calls_at[position].add(packet.call)
    for packet in case.network.captured():
        if packet.lookup:
            _check_pair(case, packet)
            _check_tie(case, packet, packet.lookup, calls_of)
            if case.network.lossless and not packet.request:
                _count_tie(case, packet, packet.lookup, calls_at)
        _check_mapped_in(case, packet)
        _check_findings(case, packet)


def _check_pair(case: Case, packet: Packet) -> None:
    linked = case.answers.number(packet.frames[0], "lost.query_in")
    if linked or packet.request and case.network.lossless:
        case.count(Figure.PAIRED, packet.request is not None and linked in packet.request.frames, packet,
                   f"query_in is {linked}")


def _check_tie(case: Case, packet: Packet, lookup: Lookup, calls_of: dict[int | None, set[Call]]) -> None:
    if (index := case.answers.number(packet.frames[0], "call")) is not None:
        asked_in = ((packet.request or packet).frames or packet.frames)[0]
        case.count(Figure.TIE if lookup.invite.captured_before(asked_in) else Figure.TIE_WITHOUT_INVITE,
                   any(may_share(case, packet.call, call) for call in calls_of[index]), packet,
                   f"sipgeo.call {index} is that of {sorted(call.number for call in calls_of[index])}")


def _count_tie(case: Case, query: Packet, lookup: Lookup, calls_at: dict[Position, set[Call]]) -> None:
    tied = bool(case.answers.values(query.frames[0], "call"))
    case.count(Figure.TIED, tied, query)
    shares_id = lookup.call_id and any(lookup.call_id in text for _, text in lookup.invite.sip.identifiers)
    if shares_id or calls_at[lookup.position] == {query.call}:
        case.count(Figure.DECIDABLE_TIED, tied, query, f"not tied to {lookup.invite.frames[0]}")


def _check_mapped_in(case: Case, packet: Packet) -> None:
    """A later hop or try that goes to the same URI may name its call's answer too."""
    linked, routing = case.answers.number(packet.frames[0], "route.mapped_in"), packet.routing
    used = routing.answer if routing and not routing.diverted else None
    if linked:
        answer = case.network.frames.get(linked)
        right = (answer is not None and answer.lookup is not None and answer.request is not None and packet.opens_leg
                 and answer.lookup.uri in (packet.sip.uri, *(uri.removesuffix(";lr") for uri in packet.sip.route))
                 and (answer is used or may_share(case, packet.call, answer.call)))
        case.count(Figure.MAPPED_IN, right, packet,
                   f"mapped_in is {linked}; truly {used.frames if used else 'none'}")
    if case.network.lossless and used and used.lookup and used.lookup.uri and used.lookup.invite is packet.previous:
        case.count(Figure.MAPPED, bool(linked), packet)


def _check_findings(case: Case, packet: Packet) -> None:
    raised = {name for name in case.answers.values(packet.frames[0], "finding") if name.startswith(ROUTING_FINDINGS)}
    true = true_findings(packet)
    if packet.call not in case.look_alikes:
        for name in sorted(raised):
            case.count(Figure.ALARM, name in true, packet, name)
    if case.network.lossless:
        for name in sorted(true & {"route_not_mapped", "route_no_default", "lost_wrong_location"}):
            case.count(Figure.ROUTING_FAULT, name in raised, packet, name)


def true_findings(packet: Packet) -> set[str]:
    if packet.lookup:
        return {"lost_failed"} if packet.request and not packet.lookup.uri else set()
    routing = packet.routing
    if not packet.opens_leg:
        return {"route_no_default"} if routing else set()
    lookup = routing.answer.lookup if routing and routing.answer else None
    before = next((hop for hop in packet.upstream() if hop.captured_before(packet.frames[0])), packet)
    holds = {"route_diverted": "History-Info" in dict(packet.sip.headers),
             "route_not_mapped": routing and routing.diverted and not routing.reason,
             "route_form": before.sip.uri.startswith("urn:") and not packet.sip.uri.startswith("urn:"),
             "lost_wrong_location": lookup and lookup.swapped and lookup.call_id}
    return {name for name, true in holds.items() if true}
