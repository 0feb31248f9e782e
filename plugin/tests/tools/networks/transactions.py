# SPDX-License-Identifier: GPL-2.0-or-later
"""Transactions and dialogs (RFC 3261 sections 12 and 17)."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from .location import Location
from .messages import Headers, Party, Sip
from .simulation import Simulation
from .topology import Address
from .truth import Call, Fetch, Packet


@dataclass(frozen=True)
class Hop:
    """The way from one element to its neighbour."""

    simulation: Simulation
    call: Call
    source: Address
    target: Address
    deliver: "Callable[[Transaction], None]"
    deliver_back: "Callable[[Transaction], None]"
    depth: int = 0
    from_caller: bool = True
    fetch: Fetch | None = None

    def reversed(self) -> "Hop":
        return Hop(self.simulation, self.call, self.target, self.source, self.deliver_back, self.deliver, self.depth,
                   not self.from_caller, self.fetch)

    def packet(self, message: Sip) -> Packet:
        ends = (self.target, self.source) if message.status else (self.source, self.target)
        return Packet(self.call, *ends, message, depth=self.depth, fetch=self.fetch,
                      from_caller=self.from_caller != bool(message.status))

    def via(self, believed: Address | None = None) -> str:
        return f"{believed or self.source};branch=z9hG4bK{self.simulation.token()}" + (";rport" if believed else "")


class Transaction:
    """Both ends of one. Making it sends the request."""

    def __init__(self, hop: Hop, message: Sip, on_response: Callable[[Packet], None] = lambda response: None,
                 previous: Packet | None = None, by_b2bua: bool = False) -> None:
        self.hop, self.message = hop, message
        self.request = hop.packet(message)
        self.request.previous, self.request.by_b2bua = previous, by_b2bua
        self.on_cancel: Callable[[], None] = lambda: None
        self.tag = message.recipient.tag or hop.simulation.token()
        # RFC 3581: the receiver notes where the request really came from.
        top = message.vias[0].replace(";rport", f";rport={hop.source.port};received={hop.source.host}")
        self.received_vias = (top, *message.vias[1:])
        self._on_response = on_response
        self._proceeding = self._completed = self._cancelled = False
        hop.simulation.send(self.request, lambda: hop.deliver(self))

    def respond(self, status: int, contact: str = "", location: Location = (), headers: Headers = (),
                previous: Packet | None = None) -> None:
        """As a user agent server, or as a proxy that answers for itself."""
        request = self.message
        recipient = request.recipient if status == 100 else replace(request.recipient, tag=self.tag)
        offer_answered = status == 200 and request.media
        self.send(Sip(request.method, "", self.received_vias, request.call_id, request.sender, recipient, request.cseq,
                      status, contact if status < 300 else "", headers=headers, location=location,
                      record_route=request.record_route if 100 < status < 300 else (),
                      media=self.hop.target.host if offer_answered else ""), previous, bool(previous))

    def send(self, message: Sip, previous: Packet | None, by_b2bua: bool = False) -> None:
        if self.request.final:
            return
        response = self.hop.packet(message)
        response.request, response.previous, response.by_b2bua = self.request, previous, by_b2bua
        if message.status >= 200:
            self.request.final = response
        self.hop.simulation.send(response, lambda: self._receive(response))

    def cancel(self) -> None:
        if not self._cancelled:
            self._cancelled = True
            if self._proceeding:  # Section 9.1: not before a provisional response.
                self._send_cancel()

    def _send_cancel(self) -> None:
        def arrive(cancel: Transaction) -> None:
            cancel.tag = self.tag
            cancel.respond(200)
            self.on_cancel()
        if not self._completed:
            Transaction(replace(self.hop, deliver=arrive), self._same_branch("CANCEL", self.message.recipient))

    def _same_branch(self, method: str, recipient: Party) -> Sip:
        request = self.message
        return Sip(method, request.uri, request.vias[:1], request.call_id, request.sender, recipient, request.cseq,
                   route=request.route)

    def _receive(self, response: Packet) -> None:
        status = response.sip.status
        self._completed |= status >= 200
        if self._cancelled and not self._proceeding:
            self._send_cancel()
        self._proceeding = True
        if status >= 300 and self.message.method == "INVITE":
            self.hop.simulation.send(self.hop.packet(self._same_branch("ACK", response.sip.recipient)))
        if status > 100:
            self._on_response(response)


@dataclass
class Dialog:
    """One user agent's side of one, from the first request on."""

    hop: Hop
    call_id: str
    local: Party
    remote: Party
    target: str
    cseq: int
    route: tuple[str, ...] = ()
    identifiers: Headers = ()
    behind_nat: Address | None = None

    @staticmethod
    def accept(transaction: Transaction, behind_nat: Address | None = None) -> "Dialog":
        request, hop = transaction.message, transaction.hop
        return Dialog(hop.reversed(), request.call_id, replace(request.recipient, tag=transaction.tag), request.sender,
                      request.contact, hop.simulation.random.randrange(200), request.record_route,
                      request.identifiers, behind_nat)

    @property
    def contact(self) -> str:
        return f"sip:{self.behind_nat or self.hop.source}"

    def confirm(self, response: Sip) -> None:
        self.remote, self.target, self.route = response.recipient, response.contact, response.record_route[::-1]

    def request(self, method: str, location: Location = (), headers: Headers = ()) -> Sip:
        self.cseq += method != "ACK"
        plain = method in ("ACK", "BYE")
        return Sip(method, self.target, (self.hop.via(self.behind_nat),), self.call_id, self.local, self.remote,
                   self.cseq, 0, "" if plain else self.contact, self.route, (), () if plain else self.identifiers,
                   headers, location, self.hop.source.host if method == "INVITE" else "", f"b{self.local.tag}")
