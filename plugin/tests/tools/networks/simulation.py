# SPDX-License-Identifier: GPL-2.0-or-later
"""The clock and the wire."""

import heapq
import itertools
from collections.abc import Callable
from random import Random

from .location import Value
from .messages import Sip
from .topology import Station, Topology
from .truth import Packet

T1 = 0.5


class Simulation:
    def __init__(self, random: Random, topology: Topology) -> None:
        self.random, self.topology = random, topology
        self.now = 0.0
        self.sent: list[tuple[float, Packet]] = []
        self.published: dict[str, tuple[Station, Value]] = {}  # By URI: who answers a fetch, and with what.
        self._events: list[tuple[float, int, Callable[[], object]]] = []
        self._order = itertools.count()

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def token(self) -> str:
        return f"{self.random.getrandbits(48):012x}"

    def after(self, least: float, most: float, action: Callable[[], object]) -> None:
        heapq.heappush(self._events, (self.now + self.random.uniform(least, most), next(self._order), action))

    def run(self) -> None:
        while self._events:
            self.now, _, action = heapq.heappop(self._events)
            action()

    def send(self, packet: Packet, arrive: Callable[[], object] = lambda: None) -> None:
        packet.time = self.now
        packet.call.packets.append(packet)
        self._transmit(packet, arrive, T1)

    def _transmit(self, packet: Packet, arrive: Callable[[], object], timer: float) -> None:
        self.sent.append((self.now, packet))
        message = packet.message
        retransmits = isinstance(message, Sip) and message.method in ("INVITE", "UPDATE") and timer < 4 * T1 and (
            not message.status or message.status >= 200)
        if retransmits and self.chance(0.03):  # Lost on the far side of the probe.
            self.after(timer, timer, lambda: self._transmit(packet, arrive, 2 * timer))
            return
        if retransmits and self.chance(0.02):  # What would have stopped the timer was lost.
            self.after(timer, timer, lambda: self.sent.append((self.now, packet)))
        latency = 0.0004 if packet.source.inside and packet.target.inside else 0.015
        self.after(latency, latency, arrive)
