# SPDX-License-Identifier: GPL-2.0-or-later
"""Stateful proxies and B2BUAs. Each object is one node's state for one attempt at a call."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace

from .handling import pass_on
from .location import Location
from .messages import Party, Sip
from .simulation import Simulation
from .topology import Address, Node
from .transactions import Dialog, Hop, Transaction
from .truth import Packet, Routing

MAPPED_STATUS = {486: 480, 503: 500, 603: 403, 424: 488}


@dataclass(frozen=True)
class Branch:
    """Somewhere to send a new request."""

    address: Address
    uri: str
    deliver: Callable[[Transaction], None]


class Relay(ABC):
    # Set where the node routes this call by location. It takes the INVITE, and whom to tell the decision.
    router: Callable[[Packet, Callable[[Routing], None]], None] | None = None
    _routing: Routing | None = None

    def __init__(self, simulation: Simulation, node: Node, branches: list[Branch], serial: bool = False,
                 challenges: bool = False) -> None:
        self.simulation, self.node = simulation, node
        self._untried, self._serial, self._challenges = list(branches), serial, challenges
        self._pending: dict[Hop, Transaction] = {}
        self._hops: dict[bool, Hop] = {}  # The way on, for what comes from the caller and for what does not.

    @abstractmethod
    def _open(self, server: Transaction, hop: Hop, uri: str, location: Location,
              on_response: Callable[[Packet], None]) -> Transaction:
        """Sends a new request down one branch."""

    @abstractmethod
    def _forward(self, server: Transaction, hop: Hop) -> None:
        """Passes on a request within the dialog."""

    @abstractmethod
    def _relay(self, server: Transaction, response: Packet) -> None:
        """Passes a response back."""

    def receive(self, server: Transaction) -> None:
        if self._challenges:
            status, name = (401, "WWW-Authenticate") if self.node.b2bua else (407, "Proxy-Authenticate")
            server.respond(status, headers=((name, f'Digest realm="example.com", nonce="{self.simulation.token()}"'),))
            return
        if server.message.method == "INVITE":
            server.respond(100)
        if server.message.recipient.tag:
            self.simulation.after(0.001, 0.001, lambda: self._forward(server, self._hops[server.hop.from_caller]))
            return
        self._hops[False] = server.hop.reversed()
        server.on_cancel = lambda: self._stop() if self._pending else server.respond(487)
        self.simulation.after(0.001, self.node.slowest, lambda: self._route(server))

    def _route(self, server: Transaction) -> None:
        def decided(routing: Routing) -> None:
            self._routing = routing
            if routing.uri:
                self._fork(server)
            elif not server.request.final:
                server.respond(404)
                self._note_routing(server.request.final)
        if self.router:
            self.router(server.request, decided)
        else:
            self._fork(server)

    def _note_routing(self, sent: Packet | None) -> None:
        if sent:
            sent.routing = self._routing

    def _routed(self, request: Sip) -> Sip:
        """Any Route that came named this node, and goes no further."""
        routing = self._routing
        if not routing:
            return replace(request, route=())
        if routing.reason:
            reason = f"NENAI3v3%3Bcause%3D406%3Btext%3D{routing.reason}"
            request = replace(request, headers=(*request.headers,
                                                ("History-Info", f"<{routing.uri}?Reason={reason}>;index=1")))
        if routing.call_id and "Call-Info" not in dict(request.identifiers):
            request = replace(request, identifiers=(*request.identifiers,
                                                    ("Call-Info", f"<{routing.call_id}>;purpose=emergency-CallId")))
        if self.node.retargets:
            return replace(request, uri=routing.uri, route=())
        return replace(request, route=(f"{routing.uri};lr",))

    def _location(self, received: Packet) -> Location:
        return pass_on(self.simulation, self.node, received)[0]

    def _fork(self, server: Transaction) -> None:
        if server.request.final:
            return
        location, fault = pass_on(self.simulation, self.node, server.request)
        while self._untried and not (self._serial and self._pending):
            self._try(server, self._untried.pop(0), location).request.fault = fault

    def _try(self, server: Transaction, branch: Branch, location: Location) -> Transaction:
        hop = replace(server.hop, source=self.node.back, target=branch.address, deliver=branch.deliver,
                      deliver_back=self.receive, depth=server.hop.depth + 1)
        uri = branch.uri if self.node.retargets else ""
        client = self._open(server, hop, uri, location, lambda response: self._answered(server, hop, response))
        self._pending[hop] = client
        self._note_routing(client.request)
        if server.message.method == "INVITE":
            patience = 5 if self._serial and self._untried else 25
            self.simulation.after(patience, patience + 1, client.cancel)
        return client

    def _answered(self, server: Transaction, hop: Hop, response: Packet) -> None:
        status = response.sip.status
        if status >= 200:
            del self._pending[hop]
        if status == 200:
            self._hops[True] = hop
            self._stop()
        if status >= 300 and self._untried:
            self._fork(server)
        elif status < 300 or not self._pending:
            self._relay(server, response)

    def _stop(self) -> None:
        self._untried.clear()
        for client in self._pending.values():
            client.cancel()


class Proxy(Relay):
    def _open(self, server: Transaction, hop: Hop, uri: str, location: Location,
              on_response: Callable[[Packet], None]) -> Transaction:
        request = server.message
        message = replace(request, uri=uri or request.uri, vias=(hop.via(), *server.received_vias), location=location,
                          record_route=self._own_routes() + request.record_route)
        return Transaction(hop, self._routed(message), on_response, server.request)

    def _own_routes(self) -> tuple[str, ...]:
        """One for each of its addresses (RFC 5658)."""
        return tuple(f"sip:{address};lr" for address in dict.fromkeys((self.node.back, self.node.front)))

    def _forward(self, server: Transaction, hop: Hop) -> None:
        message = replace(server.message, vias=(hop.via(), *server.received_vias),
                          route=server.message.route[len(self._own_routes()):], location=self._location(server.request))
        Transaction(hop, message, lambda response: self._relay(server, response), server.request)

    def _relay(self, server: Transaction, response: Packet) -> None:
        server.send(replace(response.sip, vias=response.sip.vias[1:], location=self._location(response)), response)


class B2bua(Relay):
    def __init__(self, simulation: Simulation, node: Node, branches: list[Branch], serial: bool = False,
                 challenges: bool = False) -> None:
        super().__init__(simulation, node, branches, serial, challenges)
        self._dialogs: dict[Hop, Dialog] = {}

    def _party(self, party: Party, tag: str = "") -> Party:
        user = party.user.removeprefix("+1") if self.node.national_numbers else party.user
        hidden = self.node.hides_hosts and party.host and party.user != "anonymous"
        return Party(user, self.node.name if hidden else party.host, tag)

    def _open(self, server: Transaction, hop: Hop, uri: str, location: Location,
              on_response: Callable[[Packet], None]) -> Transaction:
        request, keeps, simulation = server.message, self.node.keeps, self.simulation
        if self._hops[False] not in self._dialogs:
            self._dialogs[self._hops[False]] = Dialog.accept(server)
        call_id = request.call_id if "Call-ID" in keeps else f"{simulation.token()}@{self.node.name}"
        recipient = self._party(request.recipient)
        dialog = self._dialogs[hop] = Dialog(
            hop, call_id, self._party(request.sender, simulation.token()), recipient,
            uri or (recipient.uri if request.uri == request.recipient.uri else request.uri),
            simulation.random.choice((0, 100, simulation.random.randrange(9999))),
            identifiers=tuple(header for header in request.identifiers if header[0] in keeps))
        return Transaction(hop, self._routed(dialog.request("INVITE", location)), on_response, server.request, True)

    def _answered(self, server: Transaction, hop: Hop, response: Packet) -> None:
        if response.sip.status == 200:
            dialog = self._dialogs[hop]
            dialog.confirm(response.sip)
            if self.node.maps_status and self.simulation.chance(0.04):  # It cannot bridge the media after all.
                server.respond(488, previous=response)
                Transaction(hop, dialog.request("ACK"))
                Transaction(hop, dialog.request("BYE"))
        super()._answered(server, hop, response)

    def _forward(self, server: Transaction, hop: Hop) -> None:
        message = self._dialogs[hop].request(server.message.method, self._location(server.request))
        Transaction(hop, message, lambda response: self._relay(server, response), server.request, True)

    def _relay(self, server: Transaction, response: Packet) -> None:
        status = response.sip.status
        told = MAPPED_STATUS.get(status, status) if self.node.maps_status else status
        server.respond(told, f"sip:{server.hop.target}", self._location(response),
                       response.sip.headers if told == status else (), response)
