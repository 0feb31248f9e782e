# SPDX-License-Identifier: GPL-2.0-or-later
"""Frames from Ethernet to TCP, and the pcapng file that holds them."""

import ipaddress
import struct
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

ICMP, TCP, UDP = 1, 6, 17
SYN, PUSH, ACK = 0x02, 0x08, 0x10


@dataclass(frozen=True)
class Endpoint:
    host: str
    port: int

    @property
    def packed(self) -> bytes:
        return ipaddress.ip_address(self.host).packed


@dataclass(frozen=True)
class Frame:
    microseconds: int
    data: bytes
    snap: int | None = None


def checksum(data: bytes) -> bytes:
    # The one's complement sum of 16-bit words is the whole number modulo 65535.
    total = int.from_bytes(data + b"\0" * (len(data) % 2), "big") % 0xFFFF
    return struct.pack("!H", 0xFFFF - total)


def ip_frame(source: Endpoint, target: Endpoint, protocol: int, payload: bytes, ident: int = 0,
             fragment: int = 0) -> bytes:
    addresses = source.packed + target.packed
    ethernet = b"\x02\0" + target.packed[-4:] + b"\x02\0" + source.packed[-4:]
    if len(source.packed) == 16:
        header = struct.pack("!IHBB", 6 << 28, len(payload), protocol, 64)
        return ethernet + b"\x86\xdd" + header + addresses + payload
    header = struct.pack("!BBHHHBB", 0x45, 0, 20 + len(payload), ident, fragment, 64, protocol)
    return ethernet + b"\x08\x00" + header + checksum(header + addresses) + addresses + payload


def transport_checksum(source: Endpoint, target: Endpoint, protocol: int, segment: bytes) -> bytes:
    return checksum(source.packed + target.packed + struct.pack("!HH", protocol, len(segment)) + segment)


def udp_datagram(source: Endpoint, target: Endpoint, payload: bytes) -> bytes:
    header = struct.pack("!HHH", source.port, target.port, 8 + len(payload))
    return header + transport_checksum(source, target, UDP, header + b"\0\0" + payload) + payload


def udp_frame(source: Endpoint, target: Endpoint, payload: bytes) -> bytes:
    return ip_frame(source, target, UDP, udp_datagram(source, target, payload))


def udp_fragments(source: Endpoint, target: Endpoint, payload: bytes, ident: int) -> list[bytes]:
    datagram, size, more = udp_datagram(source, target, payload), 512, 0x2000
    return [ip_frame(source, target, UDP, datagram[at:at + size], ident,
                     at // 8 | (more if at + size < len(datagram) else 0))
            for at in range(0, len(datagram), size)]


def port_unreachable(source: Endpoint, target: Endpoint, payload: bytes) -> bytes:
    """What `target` sends back for a datagram from `source`."""
    rest = b"\0" * 4 + udp_frame(source, target, payload)[14:]
    return ip_frame(target, source, ICMP, b"\3\3" + checksum(b"\3\3" + rest) + rest)


def pieces(data: bytes, size: int) -> list[bytes]:
    return [data[at:at + size] for at in range(0, len(data), size)]


class TcpConnection:
    def __init__(self, client: Endpoint, server: Endpoint) -> None:
        self.client, self.server = client, server
        self._next = {client: 1000, server: 5000}

    def handshake(self) -> list[bytes]:
        return [self.segment(self.client, b"", SYN), self.segment(self.server, b"", SYN | ACK),
                self.segment(self.client, b"", ACK)]

    def segment(self, source: Endpoint, payload: bytes, flags: int = PUSH | ACK) -> bytes:
        target = self.server if source == self.client else self.client
        header = struct.pack("!HHIIBBH", source.port, target.port, self._next[source],
                             self._next[target] if flags & ACK else 0, 5 << 4, flags, 65535)
        self._next[source] += len(payload) + (1 if flags & SYN else 0)
        total = transport_checksum(source, target, TCP, header + b"\0" * 4 + payload)
        return ip_frame(source, target, TCP, header + total + b"\0\0" + payload)


def _block(kind: int, body: bytes) -> bytes:
    body += b"\0" * (-len(body) % 4)
    size = struct.pack("<I", 12 + len(body))
    return struct.pack("<I", kind) + size + body + size


def pcapng(frames: Iterable[Frame], key_log: bytes = b"") -> Iterator[bytes]:
    yield _block(0x0A0D0D0A, struct.pack("<IHHq", 0x1A2B3C4D, 1, 0, -1))
    yield _block(1, struct.pack("<HHI", 1, 0, 0))
    if key_log:
        yield _block(10, struct.pack("<II", 0x544C534B, len(key_log)) + key_log)
    for frame in frames:
        kept = frame.data[:frame.snap]
        high, low = divmod(frame.microseconds, 1 << 32)
        yield _block(6, struct.pack("<IIIII", 0, high, low, len(kept), len(frame.data)) + kept)
