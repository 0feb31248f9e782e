# SPDX-License-Identifier: GPL-2.0-or-later
"""TLS, WebSocket and HTTP/2: as much of each as Wireshark needs, and the same bytes on every run."""

import hashlib
import hmac
import struct

from cryptography.hazmat.primitives.ciphers.aead import AESGCM

from wire import pieces

# Who sends it (true for the client), and what.
Flight = tuple[bool, bytes]


def _sized(width: int, data: bytes) -> bytes:
    return len(data).to_bytes(width, "big") + data


class Tls:
    """TLS 1.2 with AES-128-GCM. The secret is made up from `seed`, so there is no key exchange."""

    VERSION = b"\3\3"

    def __init__(self, seed: str) -> None:
        self._random = {side: hashlib.sha256(f"{seed} {side}".encode()).digest() for side in (True, False)}
        secret = hashlib.sha384(seed.encode()).digest()
        self.key_log = f"CLIENT_RANDOM {self._random[True].hex()} {secret.hex()}\n".encode()
        label = b"key expansion" + self._random[False] + self._random[True]
        chain, block = label, b""
        while len(block) < 40:
            chain = hmac.digest(secret, chain, "sha256")
            block += hmac.digest(secret, chain + label, "sha256")
        self._key = {True: block[:16], False: block[16:32]}
        self._salt = {True: block[32:36], False: block[36:40]}
        self._count = {True: 0, False: 0}

    def _record(self, kind: int, data: bytes) -> bytes:
        return bytes([kind]) + self.VERSION + _sized(2, data)

    def handshake(self, protocol: bytes) -> list[Flight]:
        suite = b"\x00\x9c"
        alpn = _sized(2, b"\0\x10" + _sized(2, _sized(2, _sized(1, protocol)))) if protocol else b""
        client = self.VERSION + self._random[True] + b"\0" + _sized(2, suite) + b"\1\0" + alpn
        server = self.VERSION + self._random[False] + b"\0" + suite + b"\0" + alpn
        finished = b"\x14" + _sized(3, bytes(12))
        return [(True, self._record(22, b"\1" + _sized(3, client))),
                (False, self._record(22, b"\2" + _sized(3, server))),
                *((side, self._record(20, b"\1") + self.seal(side, finished, 22)) for side in (True, False))]

    def seal(self, from_client: bool, data: bytes, kind: int = 23) -> bytes:
        count = struct.pack("!Q", self._count[from_client])
        self._count[from_client] += 1
        header = count + bytes([kind]) + self.VERSION + struct.pack("!H", len(data))
        sealed = AESGCM(self._key[from_client]).encrypt(self._salt[from_client] + count, data, header)
        return self._record(kind, count + sealed)


_UPGRADE = b"Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Protocol: sip\r\n\r\n"
WEBSOCKET_HANDSHAKE: list[Flight] = [(True, b"GET / HTTP/1.1\r\nHost: edge.example.com\r\n" + _UPGRADE),
                                     (False, b"HTTP/1.1 101 Switching Protocols\r\n" + _UPGRADE)]


def websocket_frame(from_client: bool, text: bytes) -> bytes:
    if not from_client:
        return b"\x81\x7e" + _sized(2, text)
    mask = b"\x11\x22\x33\x44"
    return b"\x81\xfe" + struct.pack("!H", len(text)) + mask + bytes(
        byte ^ mask[at % 4] for at, byte in enumerate(text))


def http2_frame(kind: int, flags: int, stream: int, payload: bytes) -> bytes:
    return len(payload).to_bytes(3, "big") + struct.pack("!BBI", kind, flags, stream) + payload


HTTP2_HANDSHAKE: list[Flight] = [(True, b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n" + http2_frame(4, 0, 0, b"")),
                                 (False, http2_frame(4, 0, 0, b""))]


def http2_frames(message: bytes, stream: int) -> list[bytes]:
    """A message that is written as HTTP/1. Header names and values must be shorter than 127 bytes."""
    head, body = message.split(b"\r\n\r\n", 1)
    start, *lines = head.split(b"\r\n")
    fields = {name.lower(): value for name, value in (line.split(b": ", 1) for line in lines)}
    first, second = start.split(b" ")[:2]
    pseudo = {b":status": second} if first.startswith(b"HTTP/") else {
        b":method": first, b":scheme": b"https", b":authority": fields.pop(b"host"), b":path": second}
    block = b"".join(b"\0" + _sized(1, name) + _sized(1, value) for name, value in (pseudo | fields).items())
    chunks = pieces(body, 600)
    end_stream, end_headers = 1, 4
    return [http2_frame(1, end_headers | (0 if chunks else end_stream), stream, block),
            *(http2_frame(0, end_stream if number == len(chunks) else 0, stream, chunk)
              for number, chunk in enumerate(chunks, 1))]
