# SPDX-License-Identifier: GPL-2.0-or-later
"""Who calls whom, by which way, and what goes wrong."""

from dataclasses import replace
from functools import partial

from .agents import RINGS, Callee, Caller
from .handling import by_reference, by_value
from .location import Location, Origin
from .messages import Headers, Party
from .relays import B2bua, Branch, Proxy
from .routing import Router
from .simulation import Simulation
from .topology import Node, Station
from .transactions import Dialog, Hop, Transaction
from .truth import DROP, LOSE_BODY, MOVE, Call, Packet

SOS = "urn:service:sos"


def _describe(node: Node) -> str:
    habits = ["B2BUA" if node.b2bua else "proxy", *(f"keeps {name}" for name in node.keeps),
              f"{node.loc_src}s loc-src" * (node.loc_src != "keep"), f"may add a {node.adds}" * bool(node.adds),
              "new cid" * node.new_cid, "rewrites XML" * bool(node.serialiser), "maps status" * node.maps_status]
    addresses = "/".join(map(str, dict.fromkeys((node.front, node.back))))
    return f"{node.name.partition('.')[0]} {addresses} ({', '.join(filter(None, habits))})"


class Traffic:
    def __init__(self, simulation: Simulation) -> None:
        self.simulation, self.topology, self.random = simulation, simulation.topology, simulation.random
        self.calls: list[Call] = []
        self._busy_until: dict[Station, float] = {}
        self._routers = {node: Router(simulation, node, habits) for node, habits in self.topology.esrps.items()}

    def schedule(self, count: int, per_second: float) -> None:
        """Conference legs, call-backs and strangers come on top of `count`."""
        for _ in range(count):
            self.simulation.after(0, count / per_second, self._begin)

    def _begin(self) -> None:
        chance, topology, now = self.simulation.chance, self.topology, self.simulation.now
        phone = self.random.choice(topology.phones)
        if phone.call_id and self._busy_until.get(phone, 0) > now:
            phone = replace(phone, call_id="")  # It reuses its Call-ID only for a later call.
        self._busy_until[phone] = now + 45
        emergency = chance(0.65)
        if emergency or chance(0.6):
            points = self.random.sample(topology.answering_points, 2 if chance(0.2) else 1)
            dialled = self.random.choice((Party(SOS), Party("911", phone.domain), Party("112", phone.domain)))
            self._place("emergency call" if emergency else "ordinary call", phone, points, self._way_in(phone),
                        dialled if emergency else Party(f"+1800555010{self.random.randrange(3)}", "example.com"),
                        located=chance(0.88 if emergency else 0.5), anonymous=chance(0.12))
        else:
            self._call_out("outgoing call", self.random.choice(topology.answering_points), phone, chance(0.5))

    def _way_in(self, phone: Station) -> list[Node]:
        topology = self.topology
        if phone.address.inside:
            return topology.core
        return [topology.carrier] * self.simulation.chance(0.15) + [self.random.choice(topology.edges)] + topology.core

    def _call_out(self, kind: str, point: Station, phone: Station, located: bool,
                  occasion: Packet | None = None) -> None:
        way = [node.reversed() for node in reversed(self._way_in(phone))]
        self._place(kind, point, [phone], way, Party(phone.user, phone.domain), located, occasion=occasion)

    def _caller(self, kind: str, station: Station, sender: Party, dialled: Party, occasion: Packet | None) -> Caller:
        simulation = self.simulation
        service = "sos" if dialled.user in (SOS, "911", "112") else dialled.user
        call = Call(len(self.calls), kind, sender.user, service, occasion=occasion)
        self.calls.append(call)
        caller = Caller(simulation, station)
        hop = Hop(simulation, call, station.address, station.address, caller.receive, caller.receive)
        caller.dialog = Dialog(hop, station.call_id or f"{simulation.token()}@{station.domain}",
                               replace(sender, tag=simulation.token()), dialled, dialled.uri,
                               self.random.choice((0, 0, self.random.randrange(9999))), behind_nat=station.behind_nat)
        return caller

    def _place(self, kind: str, station: Station, ends: list[Station], way: list[Node], dialled: Party, located: bool,
               anonymous: bool = False, occasion: Packet | None = None) -> None:
        simulation, chance = self.simulation, self.simulation.chance
        sender = Party("anonymous", "anonymous.invalid") if anonymous else Party(station.user, station.domain)
        caller = self._caller(kind, station, sender, dialled, occasion)
        call = caller.dialog.hop.call
        caller.dialog.identifiers = self._identifiers(call)
        if chance(0.2):
            call.fault = self.random.choice(way).name, self.random.choice((DROP, DROP, MOVE, LOSE_BODY))
        status = self.random.choices((200, RINGS, 486, 503, 603), (80, 6, 6, 4, 4))[0]
        caller.gives_up = status == RINGS
        serial, challenged = chance(0.5), chance(0.03 if call.service == "sos" else 0.25)
        objects = located and len(ends) == 1 and chance(0.06)
        statuses = [self.random.choice((RINGS, 486)) if status == 200 else status for _ in ends[1:]] + [status]

        def answered(callee: Callee, invite: Packet) -> None:
            caller.callee = callee
            if kind == "emergency call":
                self._follow_up(station, callee.station, invite, anonymous)

        def route(attempt: int) -> Branch:
            branches = [self._end(end, Callee(simulation, end, 424 if objects and attempt == challenged else status,
                                              answered)) for end, status in zip(ends, statuses)]
            for node in reversed(way):
                branches = [self._through(node, branches, serial, challenged and not attempt and node is way[0],
                                          call.service == "sos")]
            return branches[0]

        caller.route = route
        gateways = self.topology.gateways
        last = (" then " if serial else " and ").join(
            (f"{_describe(gateways[end])} > " if end in gateways else "") + f"{end.user} {end.address}" for end in ends)
        call.account = " > ".join([f"{sender.user} {station.address}", *map(_describe, way), last])
        caller.dial(self._location(caller) if located else ())
        if kind != "stranger's call" and chance(0.03):
            simulation.after(0.5, 12, partial(self._intrude, caller.dialog))

    def _end(self, station: Station, callee: Callee) -> Branch:
        branch = Branch(station.address, f"sip:{station.user}@{station.domain}", callee.receive)
        gateway = self.topology.gateways.get(station)
        return self._through(gateway, [branch]) if gateway else branch

    def _through(self, node: Node, branches: list[Branch], serial: bool = False, challenges: bool = False,
                 emergency: bool = False) -> Branch:
        relay = (B2bua if node.b2bua else Proxy)(self.simulation, node, branches, serial, challenges)
        if emergency and node in self._routers:
            relay.router = self._routers[node].route
        return Branch(node.front, branches[0].uri, relay.receive)

    def _identifiers(self, call: Call) -> Headers:
        chance, token = self.simulation.chance, self.simulation.token
        headers = []
        if chance(0.3):
            headers.append(("Session-ID", f"{self.random.getrandbits(128):032x};remote={'0' * 32}"))
        if chance(0.3):
            headers.append(("P-Charging-Vector", f"icid-value={token()}"))
        if call.service == "sos" and chance(0.3):
            headers.append(("Call-Info", f"<urn:emergency:uid:callid:{token()}:example.com>;purpose=emergency-CallId"))
        return tuple(headers)

    def _location(self, caller: Caller) -> Location:
        simulation, station = self.simulation, caller.station
        ways = self.random.choices(([by_value], [by_reference], [by_value, by_reference]), (75, 17, 8))[0]
        return tuple(way(simulation, station.office if station.office and way is by_value else caller.measure(),
                         Origin(not station.address.inside), caller.loc_src) for way in ways)

    def _follow_up(self, phone: Station, point: Station, invite: Packet, anonymous: bool) -> None:
        if self.simulation.chance(0.07):
            self.simulation.after(0.3, 4, partial(self._confer, point, invite))
        if not anonymous and self.simulation.chance(0.05):
            self.simulation.after(6, 30, partial(self._call_out, "call-back", point, phone, False, invite))

    def _confer(self, point: Station, invite: Packet) -> None:
        """The answering point dials a bridge, perhaps in the caller's name and with the caller's location."""
        chance, bridge, received = self.simulation.chance, self.topology.bridge, invite.sip
        sender = received.sender if chance(0.5) else Party(point.user, point.domain)
        dialled = Party(SOS) if chance(0.3) else Party(bridge.user, bridge.domain)
        caller = self._caller("conference leg", point, sender, dialled, invite)
        caller.dialog.identifiers = received.identifiers if chance(0.6) else ()
        caller.callee = callee = Callee(self.simulation, bridge, 200, lambda callee, invite: None)
        caller.route = lambda attempt: self._end(bridge, callee)
        caller.dialog.hop.call.account = f"{point.user} {point.address} > {bridge.address}, after {invite.call.number}"
        passed = tuple(value for value in invite.location if value.document)
        caller.dial(passed if chance(0.5) else ())

    def _intrude(self, victim: Dialog) -> None:
        """Someone else uses the Call-ID: for a call of their own, or for a request that fits no dialog."""
        stranger = replace(self.topology.stranger, call_id=victim.call_id)
        way = self._way_in(stranger)
        if self.simulation.chance(0.5):
            self._place("stranger's call", stranger, self.topology.answering_points[:1], way, Party(SOS), True)
            return
        caller = self._caller("stranger's request", stranger, Party(stranger.user, stranger.domain),
                              replace(victim.remote, tag=self.simulation.token()), None)
        hop = replace(caller.dialog.hop, target=way[0].front, deliver=lambda server: server.respond(481))
        hop.call.account = f"{stranger.address} > {hop.target}, with the Call-ID of {victim.hop.call.number}"
        Transaction(hop, caller.dialog.request("UPDATE", caller.locate()))
