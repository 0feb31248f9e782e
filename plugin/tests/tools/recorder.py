# SPDX-License-Identifier: GPL-2.0-or-later
"""Puts a scenario's messages on an imaginary wire."""

from datetime import datetime, timezone

import layers
import wire
from scenario import Message, Scenario

START = int(datetime(2026, 3, 14, 9, 27, tzinfo=timezone.utc).timestamp()) * 1_000_000

HOSTS = {
    "caller": "198.51.100.7", "caller2": "198.51.100.8", "edge": "192.0.2.10", "edge-inside": "192.0.2.11",
    "core": "192.0.2.20", "psap": "192.0.2.30", "psap2": "192.0.2.31", "lis": "192.0.2.40",
    "abroad": "203.0.113.5", "caller6": "2001:db8:ffff::7", "edge6": "2001:db8:1::10", "core6": "2001:db8:1::20",
    "ecrf": "192.0.2.50",
}

# For each transport over TCP: the server's port, and whether it runs in TLS.
STREAMS = {"tcp": (5060, False), "tls": (5061, True), "ws": (80, False), "http": (80, False),
           "https": (443, True), "h2c": (80, False), "h2": (443, True)}


def endpoint(node: str) -> wire.Endpoint:
    name, _, port = node.partition(":")
    return wire.Endpoint(HOSTS.get(name, name), int(port or 5060))


class Stream:
    def __init__(self, transport: str, client: wire.Endpoint, server: wire.Endpoint) -> None:
        self.transport = transport
        self.tcp = wire.TcpConnection(client, server)
        self.tls = layers.Tls(f"{client}") if STREAMS[transport][1] else None
        self.held = b""

    def _segments(self, from_client: bool, data: bytes, size: int = 60_000) -> list[bytes]:
        source = self.tcp.client if from_client else self.tcp.server
        return [self.tcp.segment(source, piece) for piece in wire.pieces(data, size)]

    def _sealed(self, from_client: bool, data: bytes, size: int = 16_000) -> bytes:
        tls = self.tls
        return b"".join(tls.seal(from_client, piece) for piece in wire.pieces(data, size)) if tls else data

    def open(self) -> list[bytes]:
        flights = self.tls.handshake(b"h2" if self.transport == "h2" else b"") if self.tls else []
        greetings = {"ws": layers.WEBSOCKET_HANDSHAKE, "h2": layers.HTTP2_HANDSHAKE, "h2c": layers.HTTP2_HANDSHAKE}
        flights += [(side, self._sealed(side, data)) for side, data in greetings.get(self.transport, [])]
        return self.tcp.handshake() + [frame for side, data in flights for frame in self._segments(side, data)]

    def send(self, from_client: bool, payload: bytes, options: dict[str, str]) -> list[bytes]:
        writes = [payload]
        if self.transport == "ws":
            writes = [layers.websocket_frame(from_client, payload)]
        elif self.transport.startswith("h2"):
            writes = layers.http2_frames(payload, int(options.get("stream", 1)))
        if "hold" in options:
            self.held += b"".join(writes)
            return []
        writes[0], self.held = self.held + writes[0], b""
        records = (self._sealed(from_client, data, int(options.get("record", 16_000))) for data in writes)
        size = int(options.get("segment", 60_000))
        return [frame for data in records for frame in self._segments(from_client, data, size)]


class Recording:
    def __init__(self, scenario: Scenario) -> None:
        self.frames: list[wire.Frame] = []
        self.key_log = b""
        # For each message, the number of the frame that completes it.
        self.ends: list[int] = []
        self._streams: dict[tuple[str, str, frozenset[str]], Stream] = {}
        self._clock = START
        for message in scenario.messages:
            self._record(message)

    def _record(self, message: Message) -> None:
        options = message.options
        self._clock += round(float(options.get("after", 0.1)) * 1_000_000)
        frames = self._frames(message)
        missing = int(options.get("snap", 0))
        if "lost" not in options:
            self.frames += [wire.Frame(self._clock, data, len(data) - missing) for data in frames]
        self.ends.append(len(self.frames))

    def _frames(self, message: Message) -> list[bytes]:
        source, target, payload = endpoint(message.source), endpoint(message.target), message.payload()
        transport = next((name for name in message.options if name in STREAMS), None)
        if "icmp" in message.options:
            return [wire.port_unreachable(source, target, payload)]
        if "fragments" in message.options:
            return wire.udp_fragments(source, target, payload, len(self.frames) + 1)
        if transport is None:
            return [wire.udp_frame(source, target, payload)]

        key = (message.slots["case"], transport, frozenset((source.host, target.host)))
        opening = []
        if key not in self._streams:
            client = wire.Endpoint(source.host, 50_000 + len(self._streams))
            stream = self._streams[key] = Stream(transport, client, wire.Endpoint(target.host, STREAMS[transport][0]))
            self.key_log += stream.tls.key_log if stream.tls else b""
            opening = stream.open()
        stream = self._streams[key]
        return opening + stream.send(source.host == stream.tcp.client.host, payload, message.options)

    def capture(self) -> bytes:
        """With the TLS keys inside, so that it opens as it is."""
        return b"".join(wire.pcapng(self.frames, self.key_log))
