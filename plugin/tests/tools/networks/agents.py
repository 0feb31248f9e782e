# SPDX-License-Identifier: GPL-2.0-or-later
"""The two ends of a call."""

from collections.abc import Callable
from dataclasses import replace

from .fetches import dereference
from .handling import by_value
from .location import Document, Location, Origin, near
from .messages import Headers
from .relays import Branch
from .simulation import Simulation
from .topology import Station
from .transactions import Dialog, Transaction
from .truth import Fetch, Packet

RINGS = 0  # In place of a status: nobody picks up.


class Agent:
    dialog: Dialog

    def __init__(self, simulation: Simulation, station: Station) -> None:
        self.simulation, self.station = simulation, station
        self.loc_src = "edge1.example.com" if simulation.chance(0.25) else ""  # Forged.

    def measure(self) -> Document:
        station = self.station
        return Document(f"{station.user.lstrip('+')}@{station.domain}",
                        near(self.simulation.random, self.simulation.topology.centre))

    def locate(self) -> Location:
        return (by_value(self.simulation, self.measure(), Origin(not self.station.address.inside), self.loc_src),)

    def receive(self, server: Transaction) -> None:
        if server.message.method != "ACK":
            self.simulation.after(0.002, 0.05, lambda: server.respond(200, self.dialog.contact))

    def update(self, then: Callable[[], None]) -> None:
        method, dialog = self.simulation.random.choice(("INVITE", "UPDATE")), self.dialog

        def answered(response: Packet) -> None:
            if method == "INVITE":
                Transaction(dialog.hop, dialog.request("ACK"))
            then()
        Transaction(dialog.hop, dialog.request(method, self.locate()), answered)

    def hang_up(self) -> None:
        Transaction(self.dialog.hop, self.dialog.request("BYE"))


class Callee(Agent):
    def __init__(self, simulation: Simulation, station: Station, status: int,
                 on_answer: "Callable[[Callee, Packet], None]") -> None:
        super().__init__(simulation, station)
        self._status, self._on_answer = status, on_answer

    def receive(self, server: Transaction) -> None:
        simulation, invite = self.simulation, server.request
        if not invite.opens_leg:
            super().receive(server)
            return
        self.dialog = Dialog.accept(server, self.station.behind_nat)
        if self._status > 200:
            error = (("Geolocation-Error", '100;code="Cannot Process Location"'),) if self._status == 424 else ()
            simulation.after(0.002, 0.2, lambda: server.respond(self._status, headers=error))
            return
        server.on_cancel = lambda: server.respond(487)
        server.respond(180, self.dialog.contact)
        if self.station in simulation.topology.answering_points:
            for value in invite.location:
                if value.is_reference and simulation.chance(0.85):
                    dereference(simulation, self.station, Fetch(value, invite))
        if self._status != RINGS:
            simulation.after(0.3, 4, lambda: self._answer(server))

    def _answer(self, server: Transaction) -> None:
        server.respond(200, self.dialog.contact, self.locate() if self.simulation.chance(0.06) else ())
        self._on_answer(self, server.request)


class Caller(Agent):
    """`route` gives the first hop of each attempt, by its number from 0."""

    callee: Callee
    route: Callable[[int], Branch]
    gives_up = False

    def dial(self, location: Location, attempt: int = 0, credentials: Headers = ()) -> None:
        first, dialog = self.route(attempt), self.dialog
        dialog.hop = replace(dialog.hop, target=first.address, deliver=first.deliver)

        def answered(response: Packet) -> None:
            status = response.sip.status
            if status == 200:
                dialog.confirm(response.sip)
                Transaction(dialog.hop, dialog.request("ACK"))
                self._talk()
            elif status in (401, 407):
                digest = (("Authorization" if status == 401 else "Proxy-Authorization",
                           f'Digest username="{self.station.user}", response="{self.simulation.token()}"'),)
                self.simulation.after(0.005, 0.1, lambda: self.dial(location, attempt + 1, digest))
            elif status == 424:
                self.simulation.after(0.05, 1, lambda: self.dial(self.locate(), attempt + 1))

        invite = Transaction(dialog.hop, dialog.request("INVITE", location, credentials), answered)
        if self.gives_up:
            self.simulation.after(3, 8, invite.cancel)

    def _talk(self) -> None:
        simulation, draw = self.simulation, self.simulation.random.random()
        if draw < 0.2:
            mover = self if draw < 0.14 else self.callee
            simulation.after(5, 14, lambda: mover.update(self._talk))
        else:
            simulation.after(5, 12, (self if draw < 0.6 else self.callee).hang_up)
