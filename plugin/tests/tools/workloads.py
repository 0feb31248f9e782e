# SPDX-License-Identifier: GPL-2.0-or-later
"""The traffic that the benchmark reads."""

import math
import struct
from collections.abc import Callable, Iterator
from pathlib import Path

import scenario
import wire
from recorder import START, endpoint
from template import expand

Traffic = Callable[[int], Iterator[bytes]]

CALLER, EDGE = endpoint("caller"), endpoint("edge")
NUMBER = "NNNNNNN"
BROWSER_GET = """GET /page/{case} HTTP/1.1
Host: www.example.com
User-Agent: Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0
Accept: text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8
Accept-Language: en-US,en;q=0.5
Accept-Encoding: gzip, deflate
Referer: http://www.example.com/
Connection: keep-alive
Upgrade-Insecure-Requests: 1

"""
SERVER_HEADERS = """Server: nginx
Date: Sat, 14 Mar 2026 09:27:00 GMT
Content-Length: {answer-body|size}
Last-Modified: Thu, 01 Jan 2026 00:00:00 GMT
Connection: keep-alive
ETag: "6955b900-3ee"
Accept-Ranges: bytes"""


def _message(text: str, **slots: str) -> bytes:
    renamed = {name.replace("_", "-"): value for name, value in slots.items()}
    return expand(text, scenario.default_slots() | {"case": NUMBER} | renamed)


def _numbered(count: int, messages: list[bytes]) -> Iterator[bytes]:
    for number in range(count):
        for message in messages:
            ends = (EDGE, CALLER) if message.startswith(b"SIP/") else (CALLER, EDGE)
            yield wire.udp_frame(*ends, message.replace(NUMBER.encode(), b"%07d" % number))


def rtp(packets: int) -> Iterator[bytes]:
    """One call, so that Wireshark knows the stream, and then its G.711."""
    yield from _numbered(1, [_message("{request}", location="", type="application/sdp", body="{sdp}")])
    ends = wire.Endpoint(EDGE.host, 30000), wire.Endpoint(CALLER.host, 49170)
    for number in range(packets):
        yield wire.udp_frame(*ends, struct.pack("!BBHII", 0x80, 0, number % 65536, number * 160, 1) + b"\xff" * 160)


def plain_calls(calls: int, more_headers: str = "") -> Iterator[bytes]:
    headers = f"Contact: <sip:caller@198.51.100.7>\nMax-Forwards: 70{more_headers}"
    plain = {"location": "", "error": "", "headers": headers}
    return _numbered(calls, [
        _message("{request}", type="application/sdp", body="{sdp}", **plain),
        _message("{response}", status="180 Ringing", **plain),
        _message("{response}", status="200 OK", **plain),
        _message("{bodiless}", method="ACK", to_tag=";tag=b1", **plain),
        _message("{bodiless}", method="BYE", cseq="2", to_tag=";tag=b1", **plain),
        _message("{response}", status="200 OK", method="BYE", cseq="2", **plain)])


def mobile_calls(calls: int) -> Iterator[bytes]:
    """No location, but each request names its cell, as in IMS."""
    return plain_calls(calls, "\nP-Access-Network-Info: 3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=2320100A1B2C3D4E")


def plain_http(exchanges: int) -> Iterator[bytes]:
    """A browser's GET and a page of a kilobyte each."""
    return _exchanges(exchanges, _message(BROWSER_GET), _message(
        "{answer}", answer_type="text/html", answer_headers=SERVER_HEADERS,
        answer_body=f"<html><body>{'Hello, world. ' * 70}</body></html>"))


def terse_http(exchanges: int) -> Iterator[bytes]:
    """As little as HTTP/1.1 can say, where what the plugin spends on any message counts most."""
    return _exchanges(exchanges, _message("{get}"), _message("{answer}", answer_type="text/plain", answer_body="OK"))


def _exchanges(count: int, request: bytes, answer: bytes) -> Iterator[bytes]:
    """Ten to a connection."""
    for number in range(count):
        if number % 10 == 0:
            tcp = wire.TcpConnection(wire.Endpoint(CALLER.host, 10_000 + number // 10), wire.Endpoint(EDGE.host, 80))
            yield from tcp.handshake()
        yield tcp.segment(tcp.client, request.replace(NUMBER.encode(), b"%07d" % number))
        yield tcp.segment(tcp.server, answer)


def located_invites(calls: int) -> Iterator[bytes]:
    """Each with SDP, and a PIDF-LO of its own with a circle and an address."""
    return _numbered(calls, [_message("{request}", place="{circle}{civic}", pos=f"48.2{NUMBER} 16.3738")])


def polygons(calls: int) -> Iterator[bytes]:
    """INVITEs with a ring of 999 corners, the most that is read, and a kilometre in radius."""
    angles = [2 * math.pi * (corner % 999) / 999 for corner in range(1000)]
    corners = " ".join(f"{48.2 + 0.009 * math.sin(at):.6f} {16.37 + 0.0135 * math.cos(at):.6f}" for at in angles)
    return _numbered(calls, [_message("{request}", place="{polygon}", corners=corners)])


def one_call_id(requests: int) -> Iterator[bytes]:
    """The worst case for look-ups and for state: one Call-ID and one URI, with every identifier present."""
    return _numbered(requests, [_message(
        "{bodiless}", call_id="always@example.com", values="<https://lis.example.com/always>;loc-src=a.example.com",
        headers=f"Session-ID: {NUMBER}f\nP-Charging-Vector: icid-value={NUMBER}\n"
                f"Call-Info: <urn:emergency:uid:callid:{NUMBER}:example.com>")])


def write(path: Path, traffic: Traffic, size: int) -> Path:
    frames = (wire.Frame(START + number * 1000, data) for number, data in enumerate(traffic(size)))
    with path.open("wb") as file:
        file.writelines(wire.pcapng(frames))
    return path
