# SPDX-License-Identifier: GPL-2.0-or-later
"""The layout of one network: its nodes, their addresses and their habits."""

import functools
import ipaddress
from dataclasses import dataclass, replace
from random import Random

from wire import Endpoint

from .location import LANDMARKS, Document, near

TRUSTED_NETWORKS = "192.0.2.0/24,2001:db8:1::/48"
IDENTIFIERS = ("Session-ID", "P-Charging-Vector", "Call-Info")


@functools.cache
def _packed(host: str) -> bytes:
    return ipaddress.ip_address(host).packed


class Address(Endpoint):
    @property
    def packed(self) -> bytes:
        return _packed(self.host)  # Parsing it anew for each frame would be most of the cost of a capture.

    @property
    def inside(self) -> bool:
        return self.host.startswith(("192.0.2.", "2001:db8:1:"))

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"


@dataclass(frozen=True)
class Node:
    """A proxy or a B2BUA. A request arrives at `front` and leaves from `back`."""

    name: str
    front: Address
    back: Address
    b2bua: bool = False
    loc_src: str = "keep"  # Or strip, or stamp.
    adds: str = ""  # Or reference, value, or default: one value for every call.
    retargets: bool = False
    slowest: float = 0.02  # Seconds that it may hold a new request.
    # The rest is for a B2BUA.
    keeps: tuple[str, ...] = ()
    hides_hosts: bool = False
    national_numbers: bool = False
    new_cid: bool = False
    serialiser: int = 0
    maps_status: bool = False

    def reversed(self) -> "Node":
        return replace(self, front=self.back, back=self.front)


@dataclass(frozen=True)
class Esrp:
    """How a node routes emergency calls by LoST."""

    client: Address  # Where its queries leave from, with the first of their ports.
    nena_ids: bool
    keeps_alive: bool
    sends_points: bool
    has_default: bool
    cache_hits: float  # How often a mapping that it has had before is still fresh.
    slowest_answer: float


@dataclass(frozen=True)
class Station:
    """Where a call starts or ends: a phone, an answering point, a bridge or a location server."""

    user: str
    domain: str
    address: Address
    behind_nat: Address | None = None  # The address that it believes it has.
    office: Document | None = None  # What every phone in its office sends, byte for byte.
    call_id: str = ""  # Set if it uses one for all its calls.


class Topology:
    def __init__(self, random: Random, phones: int) -> None:
        self._random = random
        self._ipv6 = {inside: random.random() < 0.2 for inside in (True, False)}
        self._hosts = {True: 0, False: 0}
        self.centre = random.choice(LANDMARKS)
        self.default = Document("default@example.com", near(random, self.centre), "Manual")
        self.carrier = self._node("carrier.example.net", self._address(False), 0.3)
        self.edges = [self._edge(f"edge{n}.example.com") for n in (1, 2)]
        self.core: list[Node] = []
        for n in range(random.choice((1, 1, 2))):
            before = (self.core or self.edges)[-1].back
            address = Address(before.host, before.port + 10) if random.random() < 0.35 else self._address(True)
            self.core.append(self._node(f"core{n + 1}.example.com", address, 0.4))
        self.answering_points = [Station(f"psap{n}", "psap.example.com", self._address(True)) for n in (1, 2, 3)]
        self.gateways = {self.answering_points[2]: self._node("gateway.example.com", self._address(True), 0.8)}
        self.bridge = Station("conference", "bridge.example.com", self._address(True))
        # Whoever fetches is inside, so these need its address family.
        self.servers = {True: Station("lis", "lis.example.com", self._address(True)),
                        False: Station("lis", "lis.example.net", self._address(False, self._ipv6[True]))}
        self.redirector = Station("lis", "locations.example.com", self._address(True))
        address = self._address(True)
        self.fetch_proxy = Node("fetch.example.com", address, address)
        self.stranger = Station("stranger", "example.org", self._address(False))
        self.phones = self._phones(phones)
        self.ecrf = self._address(True)
        self.esrps = {node: self._esrp(node) for node in self.core if node is self.core[-1] or random.random() < 0.5}

    def _address(self, inside: bool, ipv6: bool | None = None) -> Address:
        self._hosts[inside] += 1
        n = self._hosts[inside]
        if self._ipv6[inside] if ipv6 is None else ipv6:
            return Address(f"2001:db8:{1 if inside else 2}::{n:x}", 5060)
        return Address(f"192.0.2.{n}" if inside else f"{('198.51.100', '203.0.113')[n % 2]}.{(n + 1) // 2}", 5060)

    def _node(self, name: str, address: Address, share_of_b2buas: float) -> Node:
        random = self._random
        b2bua = random.random() < share_of_b2buas
        adds = random.choice(("reference", "value", "default") if b2bua else ("reference",))
        node = Node(name, address, address, b2bua, adds=adds if address.inside and random.random() < 0.4 else "",
                    loc_src="stamp" if random.random() < 0.15 else "keep", retargets=random.random() < 0.5,
                    slowest=random.choice((0.005, 0.02, 0.1, 1.2)))
        if not b2bua:
            return node
        keeps = random.choice([(), (), (), (), (), ("Call-ID",), IDENTIFIERS, (random.choice(IDENTIFIERS),)])
        back = self._address(address.inside) if random.random() < 0.25 else address
        return replace(node, back=back, keeps=keeps, hides_hosts=random.random() < 0.7,
                       national_numbers=random.random() < 0.4, new_cid=random.random() < 0.5,
                       serialiser=random.randrange(1, 99) if random.random() < 0.25 else 0,
                       maps_status=random.random() < 0.5)

    def _edge(self, name: str) -> Node:
        node = self._node(name, self._address(True), 0.65)
        public = self._ipv6[True] != self._ipv6[False] or self._random.random() < 0.4
        return replace(node, front=self._address(False) if public else node.front,
                       loc_src=self._random.choice(("keep", "strip", "stamp")))

    def _esrp(self, node: Node) -> Esrp:
        random = self._random
        host = self._address(True).host if random.random() < 0.4 else node.back.host
        return Esrp(Address(host, 10000 * (1 + self.core.index(node))), nena_ids=random.random() < 0.5,
                    keeps_alive=random.random() < 0.5, sends_points=random.random() < 0.3,
                    has_default=random.random() < 0.6, cache_hits=random.choice((0, 0, 0.3, 0.6)),
                    slowest_answer=random.choice((0.01, 0.1, 1)))

    def _phones(self, count: int) -> list[Station]:
        random = self._random
        numbers = [f"+1{area}55501{n:02}" for area in (202, 212, 312, 415, 617) for n in range(100)]
        nats = [self._address(False).host for _ in range(3)]
        offices = {inside: Document(f"office@example.{'com' if inside else 'org'}", near(random, self.centre), "Manual")
                   for inside in (True, False)}
        phones = []
        for n, number in enumerate(random.sample(numbers, min(count, 300))):
            inside = random.random() < 0.25
            address, private = self._address(inside), None
            if not inside and random.random() < 0.4:
                # A private range may well overlap the trusted one.
                private = random.choice((address, Address(f"192.0.2.{random.randrange(200, 204)}", 5060)))
                address = Address(random.choice(nats), 20000 + n)
            phones.append(Station(number, "example.com" if inside else "example.org", address, private,
                                  offices[inside] if random.random() < 0.15 else None,
                                  f"{random.getrandbits(48):x}@example.org" if random.random() < 0.08 else ""))
        return phones
