# SPDX-License-Identifier: GPL-2.0-or-later
"""Plays one network, and writes what a probe saw of it."""

from pathlib import Path
from random import Random

import wire

from .messages import Sip
from .simulation import Simulation
from .topology import Address, Topology
from .traffic import Traffic
from .truth import Network, Packet

START = 1_773_480_000  # 14 March 2026.

Connections = dict[tuple[Address, Address], wire.TcpConnection]  # By client and server.


def generate(seed: int, calls: int, path: Path) -> Network:
    """The probe of every third seed misses packets."""
    random = Random(seed)
    simulation = Simulation(random, Topology(random, phones=max(calls // 2, 5)))
    traffic = Traffic(simulation)
    traffic.schedule(calls, per_second=random.choice((0.5, 3, 10, 30)))
    simulation.run()
    missed = random.choice((0.01, 0.05, 0.15)) if seed % 3 == 0 else 0

    network = Network(seed, not missed, traffic.calls, {})
    frames: list[wire.Frame] = []
    connections: Connections = {}
    for time, packet in simulation.sent:
        *handshake, data = _frames(packet, connections)
        microseconds = START * 10**6 + round(time * 1e6)
        frames += [wire.Frame(microseconds, segment) for segment in handshake if random.random() >= missed]
        if random.random() >= missed:
            frames.append(wire.Frame(microseconds, data))
            packet.frames.append(len(frames))
            network.frames[len(frames)] = packet
    path.write_bytes(b"".join(wire.pcapng(frames)))
    return network


def _frames(packet: Packet, connections: Connections) -> list[bytes]:
    """The last of them holds the message."""
    payload = packet.message.encode()
    if isinstance(packet.message, Sip):
        return [wire.udp_frame(packet.source, packet.target, payload)]
    if packet.request:
        return [connections[packet.target, packet.source].segment(packet.source, payload)]
    ends = packet.source, packet.target
    if packet.lookup and ends in connections:  # Kept alive.
        return [connections[ends].segment(packet.source, payload)]
    connection = connections[ends] = wire.TcpConnection(packet.source, packet.target)
    return [*connection.handshake(), connection.segment(packet.source, payload)]
