# SPDX-License-Identifier: GPL-2.0-or-later
"""What a node does to the location that passes through it, by habit or by fault."""

from dataclasses import replace

from .location import Document, Location, Origin, Value, documents, near
from .simulation import Simulation
from .topology import Node
from .truth import DROP, LOSE_BODY, MOVE, Packet


def by_value(simulation: Simulation, document: Document, origin: Origin, loc_src: str = "") -> Value:
    return Value(f"cid:{simulation.token()}@{document.entity.partition('@')[2]}", origin, document, loc_src)


def by_reference(simulation: Simulation, document: Document, origin: Origin, loc_src: str = "") -> Value:
    topology, token = simulation.topology, simulation.token()
    server = topology.servers[simulation.chance(0.3 if origin.outside else 0.7)]
    uri = simulation.random.choice([f"http://{server.domain}/l/{token}", f"http://{server.domain}/held/{token}",
                                    f"sip:{token}@{server.domain}", f"http://{topology.redirector.domain}/l/{token}"])
    simulation.published[uri] = server, Value("", Origin(outside=not server.address.inside), document)
    return Value(uri, origin, None, loc_src)


def pass_on(simulation: Simulation, node: Node, received: Packet) -> tuple[Location, str]:
    """The location to send, and the fault if this is where it strikes."""
    location = tuple(_rewrite(simulation, node, value, received) for value in received.location)
    if not received.opens_leg:
        return location, ""
    culprit, fault = received.call.fault
    if culprit == node.name and (location if fault == DROP else documents(location)):
        return _spoil(simulation, location, fault), fault
    if node.adds and node.back.inside and simulation.chance(0.7 if received.call.service == "sos" else 0.1):
        location += (_own(simulation, node),)
    return location, ""


def _rewrite(simulation: Simulation, node: Node, value: Value, received: Packet) -> Value:
    foreign = not received.source.inside
    if node.loc_src == "strip" and foreign:
        value = replace(value, loc_src="")
    if node.loc_src == "stamp" and value.uri and (foreign or not value.loc_src):
        value = replace(value, loc_src=node.name)
    if value.document and node.new_cid:
        value = replace(value, uri=f"cid:{simulation.token()}@{node.name}")
    if value.document and node.serialiser:
        value = replace(value, document=replace(value.document, serialiser=node.serialiser))
    return value


def _own(simulation: Simulation, node: Node) -> Value:
    topology, origin = simulation.topology, Origin(outside=False, added=True)
    if node.adds == "default":
        return by_value(simulation, topology.default, origin, node.name)
    document = Document(f"{simulation.token()}@{node.name}", near(simulation.random, topology.centre), "Cell")
    return (by_reference if node.adds == "reference" else by_value)(simulation, document, origin, node.name)


def _spoil(simulation: Simulation, location: Location, fault: str) -> Location:
    if fault == LOSE_BODY:
        return tuple(replace(value, document=None) for value in location)
    if fault == MOVE:
        return tuple(_move(simulation, value) for value in location)
    return ()


def _move(simulation: Simulation, value: Value) -> Value:
    if not value.document:
        return value
    document = replace(value.document, position=near(simulation.random, value.document.position))
    return replace(value, document=document, origin=Origin(value.origin.outside, moved_from=value.origin))
