# SPDX-License-Identifier: GPL-2.0-or-later
"""Messages whose verdict shows from which address the plugin takes them to come."""

import itertools
from pathlib import Path

import scenario
import wire
import wrappers
from recorder import START
from template import expand

_cases = itertools.count(1)


def message(text: str, **slots: str) -> bytes:
    return expand(text, scenario.default_slots() | {name.replace("_", "-"): value for name, value in slots.items()})


def invite(**slots: str) -> bytes:
    """Of a call of its own, and with a location of its own. Its loc-src is trusted if it comes from inside."""
    case = next(_cases)
    own = {"case": str(case), "pos": f"48.{case:04}1 16.3738", "from_tag": f"a{case}", "headers": "",
           "via": f"SIP/2.0/UDP edge.example.com;branch=z9hG4bK-{case}", "values": "{cid};loc-src=edge.example.com",
           "entity": f'entity="pres:caller{case}@example.com"'}
    return message("{request}", **(own | slots)).replace(b"<sip:caller@", b"<sip:caller%d@" % case)


def invite_with_part(media_type: str, content: bytes) -> bytes:
    return invite(more_parts=f"--part\nContent-Type: {media_type}\n\n{{0x{content.hex()}}}")


def fetch_from(server: wire.Endpoint, port: int = 40_000) -> wire.TcpConnection:
    return wire.TcpConnection(wire.Endpoint("192.0.2.30", port), wire.Endpoint(server.host, 80))


def reference(case: int) -> bytes:
    """The frame of a request from inside, which points to what `get(case)` fetches."""
    request = message("{bodiless}", case=str(case), values="<http://lis.example.com/loc/{case}>;loc-src=a.example.com",
                      via="SIP/2.0/UDP 192.0.2.10;branch=z9hG4bK-{case}")
    return wire.udp_frame(wire.Endpoint("192.0.2.10", 5060), wire.Endpoint("192.0.2.30", 5060), request)


def get(case: int) -> bytes:
    return message("{get}", case=str(case))


def write(folder: Path, frames: list[bytes], link: int = wrappers.ETHERNET, key_log: bytes = b"") -> Path:
    path = folder / "case.pcapng"
    path.write_bytes(wrappers.capture(frames, START, link, key_log))
    return path
