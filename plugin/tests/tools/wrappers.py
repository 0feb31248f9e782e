# SPDX-License-Identifier: GPL-2.0-or-later
"""Tunnels, samples, aggregates and recorders: what can stand around a message, or lie in its body."""

import struct

import wire
from wire import Endpoint

ETHERNET_HEADER = 14
# Link types of pcapng.
ETHERNET, WIFI, EXPORTED_PDU = 1, 105, 252


def packet_of(frame: bytes) -> bytes:
    return frame[ETHERNET_HEADER:]


def _at(host: Endpoint, port: int) -> Endpoint:
    return Endpoint(host.host, port)


def udp_to(port: int, source: Endpoint, target: Endpoint, payload: bytes) -> bytes:
    return wire.udp_frame(_at(source, 40_000), _at(target, port), payload)


def _padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


def ip_in_ip(source: Endpoint, target: Endpoint, frame: bytes) -> bytes:
    return wire.ip_frame(source, target, 4 if frame[12:14] == b"\x08\x00" else 41, packet_of(frame))


def gre(source: Endpoint, target: Endpoint, frame: bytes) -> bytes:
    return wire.ip_frame(source, target, 47, b"\0\0" + frame[12:])


def erspan(source: Endpoint, target: Endpoint, frame: bytes) -> bytes:
    return wire.ip_frame(source, target, 47, struct.pack("!HHIHHI", 0x1000, 0x88BE, 1, 0x1000, 1, 0) + frame)


def vxlan(source: Endpoint, target: Endpoint, frame: bytes) -> bytes:
    return udp_to(4789, source, target, struct.pack("!II", 8 << 24, 1 << 8) + frame)


def gtp(source: Endpoint, target: Endpoint, frame: bytes) -> bytes:
    packet = packet_of(frame)
    return udp_to(2152, source, target, struct.pack("!BBHI", 0x30, 0xFF, len(packet), 1) + packet)


def sflow(source: Endpoint, target: Endpoint, *frames: bytes) -> bytes:
    samples = b""
    for frame in frames:
        header = struct.pack("!4I", 1, len(frame), 0, len(frame)) + _padded(frame)
        sample = struct.pack("!10I", 1, 1, 1, 1, 0, 1, 2, 1, 1, len(header)) + header
        samples += struct.pack("!II", 1, len(sample)) + sample
    return udp_to(6343, source, target, struct.pack("!II4s4I", 5, 1, source.packed, 0, 1, 1, len(frames)) + samples)


def openflow(source: Endpoint, target: Endpoint, frame: bytes) -> bytes:
    """A Packet-In of version 1.3."""
    body = struct.pack("!IHBBQHH6x", 0xFFFFFFFF, len(frame), 0, 0, 0, 1, 4) + frame
    connection = wire.TcpConnection(_at(source, 40_000), _at(target, 6653))
    return connection.segment(connection.client, struct.pack("!BBHI", 4, 10, 8 + len(body), 1) + body)


def wifi_aggregate(*frames: bytes) -> bytes:
    """An A-MSDU."""
    subframes = [frame[:12] + struct.pack("!H", len(frame) - 6) + b"\xaa\xaa\3\0\0\0" + frame[12:] for frame in frames]
    header = b"\x88\2\0\0" + b"\2\0\0\0\0\1" * 3 + b"\0\0\x80\0"
    return header + b"".join(map(_padded, subframes[:-1])) + subframes[-1]


def transport_stream(frame: bytes, channel: int = 0x100) -> bytes:
    """A body of the type video/mp2t, in which Wireshark finds the packet of `frame`."""
    rest = b"\0\0\xc1\0\0\0\0\0\0" + packet_of(frame) + bytes(4)
    section = b"\0\x3e" + struct.pack("!H", 0xB000 | len(rest)) + rest
    return b"".join(struct.pack("!BHB", 0x47, channel | (0 if number else 0x4000), 0x10 | number % 16)
                    + piece.ljust(184, b"\xff") for number, piece in enumerate(wire.pieces(section, 184)))


def sctp(source: Endpoint, target: Endpoint, *payloads: bytes) -> bytes:
    chunks = (_padded(struct.pack("!BBHIHHI", 0, 3, 16 + len(payload), number, 0, number, 0) + payload)
              for number, payload in enumerate(payloads))
    header = struct.pack("!HH4sI", source.port, target.port, source.packed, 0)
    return wire.ip_frame(source, target, 132, header + b"".join(chunks))


def turn(source: Endpoint, target: Endpoint, payload: bytes) -> bytes:
    """A Data indication, in which a relay passes on what a peer sent."""
    attribute = struct.pack("!HH", 0x13, len(payload)) + _padded(payload)
    return udp_to(3478, source, target, struct.pack("!HHI12x", 0x17, len(attribute), 0x2112A442) + attribute)


def audiocodes(source: Endpoint, target: Endpoint, payload: bytes, version: int = 8, tls: bool = False) -> bytes:
    addresses, ports = source.packed + target.packed, struct.pack("!HH", source.port, target.port)
    extension = ports + addresses + b"\3" if tls else addresses + ports + b"\x11\0"
    identifiers, session = {5: (4, 4), 7: (4, 8), 8: (4, 9), 9: (8, 9)}[version]
    return (bytes([version]) + bytes(6 + identifiers) + bytes([0, 6, 33 if tls else 10, len(extension)])
            + bytes(session) + extension + payload)


def hep2(source: Endpoint, target: Endpoint, payload: bytes) -> bytes:
    return (struct.pack("!4BHH", 2, 16, 2, wire.UDP, source.port, target.port) + source.packed + target.packed
            + bytes(12) + payload)


def hep3(source: Endpoint, target: Endpoint, payload: bytes) -> bytes:
    first = 3 if len(source.packed) == 4 else 5
    values = {first: source.packed, first + 1: target.packed, 7: struct.pack("!H", source.port),
              8: struct.pack("!H", target.port), 15: payload}
    chunks = b"".join(struct.pack("!HHH", 0, kind, 6 + len(value)) + value for kind, value in values.items())
    return b"HEP3" + struct.pack("!H", 6 + len(chunks)) + chunks


def exported_pdu(ends: tuple[Endpoint, Endpoint] | None, payload: bytes) -> bytes:
    tags = {12: b"sip\0"}
    for side, end in enumerate(ends or ()):
        tags |= {(20 if len(end.packed) == 4 else 22) + side: end.packed, 25 + side: struct.pack("!I", end.port)}
    return b"".join(struct.pack("!HH", tag, len(value)) + value for tag, value in tags.items()) + bytes(4) + payload


def capture(frames: list[bytes], microseconds: int, link: int = ETHERNET, key_log: bytes = b"") -> bytes:
    section, interface, *rest = wire.pcapng((wire.Frame(microseconds, data) for data in frames), key_log)
    return b"".join([section, interface[:8], struct.pack("<H", link), interface[10:], *rest])
