# SPDX-License-Identifier: GPL-2.0-or-later
"""An ESRP's choice of where an emergency call goes (RFC 6881 section 9.3)."""

import itertools
import re
from collections.abc import Callable
from dataclasses import replace

from . import lost
from .fetches import dereference
from .location import Position, positions
from .messages import Http
from .simulation import Simulation
from .topology import Address, Esrp, Node, Station
from .truth import Fetch, Lookup, Packet, Routing

Decided = Callable[[Routing], None]


class Router:
    """One for each ESRP, since its connections and its cache outlast a call."""

    def __init__(self, simulation: Simulation, node: Node, habits: Esrp) -> None:
        self.simulation, self.node, self.habits = simulation, node, habits
        self._domain = f"next.{node.name}"
        self._ports = itertools.count(habits.client.port)
        self._idle: list[Address] = []
        self._cache: dict[lost.District, Packet] = {}

    def route(self, invite: Packet, then: Decided) -> None:
        simulation, routing = self.simulation, Routing(self._call_id(invite))
        if held := positions(invite.location):
            self._map(invite, held[0], routing, then)
        elif reference := next((value for value in invite.location if value.is_reference), None):
            fetch = Fetch(reference, invite)
            dereference(simulation, Station("esrp", self.node.name, self.node.back), fetch)
            simulation.after(0.9, 1, lambda: self._map_fetched(fetch, routing, then))
        else:
            then(self._by_default(routing))

    def _call_id(self, invite: Packet) -> str:
        if not self.habits.nena_ids:
            return ""
        received = re.match("<(.*?)>", dict(invite.sip.identifiers).get("Call-Info", ""))
        return received[1] if received else f"urn:emergency:uid:callid:{self.simulation.token()}:{self.node.name}"

    def _map_fetched(self, fetch: Fetch, routing: Routing, then: Decided) -> None:
        fetched = [position for packet in fetch.invite.call.packets if packet.fetch is fetch
                   for position in positions(packet.location)]
        if fetched:
            self._map(fetch.invite, fetched[0], routing, then)
        else:
            then(self._after_failure(routing))

    def _map(self, invite: Packet, position: Position, routing: Routing, then: Decided) -> None:
        simulation, habits = self.simulation, self.habits
        swapped = abs(position[1]) < 90 and simulation.chance(0.03)
        position = (position[1], position[0]) if swapped else position
        district = lost.district_at(position, simulation.topology.centre, self._domain)
        if district and district in self._cache and simulation.chance(habits.cache_hits):
            then(self._by_policy(replace(routing, uri=district.uri, answer=self._cache[district])))
            return

        lookup = Lookup(invite, position, routing.call_id, district.uri if district else "", swapped)
        location_id = simulation.token()
        client = self._idle.pop(0) if self._idle else Address(habits.client.host, next(self._ports))
        server = Address(simulation.topology.ecrf.host, 80)
        query = Packet(invite.call, client, server, lookup=lookup, message=Http(
            "POST", "/lost", headers=(("Host", lost.SOURCE),),
            lost=lost.find_service(location_id, position, habits.sends_points, routing.call_id)))
        answer = query.final = Packet(invite.call, server, client, request=query, lookup=lookup,
                                      message=Http("POST", "", 200, lost=lost.answer(location_id, district)))

        def answered() -> None:
            if habits.keeps_alive:
                self._idle.append(client)
            if district:
                self._cache[district] = answer
            result = replace(routing, uri=lookup.uri, answer=answer)
            then(self._by_policy(result) if district else self._after_failure(result))

        simulation.send(query, lambda: simulation.after(0.002, habits.slowest_answer,
                                                        lambda: simulation.send(answer, answered)))

    def _by_policy(self, routing: Routing) -> Routing:
        if not self.simulation.chance(0.1):
            return routing
        return replace(routing, uri=f"sip:overflow@{self._domain}", diverted=True,
                       reason="Queue%20Full" if self.simulation.chance(0.6) else "")

    def _after_failure(self, routing: Routing) -> Routing:
        return self._by_default(routing) if self.habits.has_default else routing

    def _by_default(self, routing: Routing) -> Routing:
        return replace(routing, uri=f"sip:default@{self._domain}", reason="Default%20Route" * self.habits.nena_ids)
