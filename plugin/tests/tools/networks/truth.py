# SPDX-License-Identifier: GPL-2.0-or-later
"""What really happened: every call and every packet, captured or not."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from .location import Location, Position, Value
from .messages import Http, Sip
from .topology import Address

DROP, MOVE, LOSE_BODY = "drops the location", "moves the position", "loses the body"


@dataclass(eq=False)
class Call:
    number: int
    kind: str
    caller: str  # As From shows it, whatever the number format.
    service: str
    account: str = ""
    fault: tuple[str, str] = ("", "")  # The node, and what it does.
    occasion: "Packet | None" = None  # Of a conference leg or a call-back: the INVITE that was answered before.
    packets: "list[Packet]" = field(default_factory=list, repr=False)


@dataclass(eq=False)
class Fetch:
    reference: Value
    invite: "Packet"  # What brought the reference to the fetcher.


@dataclass(eq=False)
class Lookup:
    """A LoST query and its answer."""

    invite: "Packet"  # What the ESRP had received.
    position: Position
    call_id: str  # NENA's.
    uri: str  # Empty for notFound.
    swapped: bool  # Planted: the ESRP mixed up the axes.


@dataclass(frozen=True)
class Routing:
    """What an ESRP decided for one INVITE."""

    call_id: str  # NENA's.
    uri: str = ""  # Without one, the call is refused.
    answer: "Packet | None" = None  # From the cache, it may be another call's.
    diverted: bool = False
    reason: str = ""  # For History-Info.


@dataclass(eq=False, slots=True, repr=False)
class Packet:
    """One message on one hop."""

    call: Call
    source: Address
    target: Address
    message: Sip | Http
    time: float = 0
    depth: int = 0  # Hops from the caller's own.
    from_caller: bool = True  # As against from the callee's side.
    previous: "Packet | None" = None  # The same message one hop earlier.
    by_b2bua: bool = False
    request: "Packet | None" = None
    final: "Packet | None" = None
    fetch: Fetch | None = None
    lookup: Lookup | None = None
    routing: Routing | None = None  # On what the ESRP sent because of it.
    fault: str = ""  # Planted on this hop.
    frames: list[int] = field(default_factory=list)  # Each copy that was captured.

    @property
    def location(self) -> Location:
        return self.message.location

    @property
    def sip(self) -> Sip:
        assert isinstance(self.message, Sip)
        return self.message

    @property
    def opens_leg(self) -> bool:
        message = self.message
        return (isinstance(message, Sip) and message.method == "INVITE" and not message.status
                and not message.recipient.tag)

    @property
    def leg(self) -> tuple[frozenset[Address], str]:
        return frozenset((self.source, self.target)), self.message.call_id if isinstance(self.message, Sip) else ""

    def upstream(self) -> "Iterator[Packet]":
        packet = self.previous
        while packet:
            yield packet
            packet = packet.previous

    @property
    def began(self) -> float:
        """When the first hop sent it."""
        return self.previous.began if self.previous else self.time

    def captured_before(self, frame: int) -> bool:
        return bool(self.frames) and self.frames[0] < frame


@dataclass
class Network:
    seed: int
    lossless: bool
    calls: list[Call]
    frames: dict[int, Packet]  # In order, without TCP's own segments.

    def captured(self) -> Iterator[Packet]:
        """Each packet once, however often it was sent."""
        return (packet for frame, packet in self.frames.items() if frame == packet.frames[0])
