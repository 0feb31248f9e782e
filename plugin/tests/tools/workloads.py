# SPDX-License-Identifier: GPL-2.0-or-later
"""The traffic that the benchmark reads."""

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


def plain_calls(calls: int) -> Iterator[bytes]:
    plain = {"location": "", "error": "", "headers": "Contact: <sip:caller@198.51.100.7>\nMax-Forwards: 70"}
    return _numbered(calls, [
        _message("{request}", type="application/sdp", body="{sdp}", **plain),
        _message("{response}", status="180 Ringing", **plain),
        _message("{response}", status="200 OK", **plain),
        _message("{bodiless}", method="ACK", to_tag=";tag=b1", **plain),
        _message("{bodiless}", method="BYE", cseq="2", to_tag=";tag=b1", **plain),
        _message("{response}", status="200 OK", method="BYE", cseq="2", **plain)])


def located_invites(calls: int) -> Iterator[bytes]:
    """Each with SDP, and a PIDF-LO of its own with a circle and an address."""
    return _numbered(calls, [_message("{request}", place="{circle}{civic}", pos=f"48.2{NUMBER} 16.3738")])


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
