# SPDX-License-Identifier: GPL-2.0-or-later
"""Fills the {slots} of a scenario's messages. test-captures/README.md describes the notation."""

import base64
import quopri
import re
import zlib
from collections.abc import Callable, Mapping

from wire import pieces

SLOT = re.compile(r"\{([\w-]+)(?:\*(\d+))?((?:\|[\w-]+)*)\}")


def _compress(window_bits: int) -> Callable[[bytes], bytes]:
    def compress(data: bytes) -> bytes:
        compressor = zlib.compressobj(wbits=window_bits)
        return compressor.compress(data) + compressor.flush()
    return compress


def _chunked(data: bytes) -> bytes:
    return b"".join(b"%x\r\n%s\r\n" % (len(chunk), chunk) for chunk in [*pieces(data, 300), b""])


FILTERS: dict[str, Callable[[bytes], bytes]] = {
    "base64": lambda data: b"\r\n".join(pieces(base64.b64encode(data), 76)),
    "quoted-printable": lambda data: quopri.encodestring(data.replace(b"\r\n", b"\n")).replace(b"\n", b"\r\n"),
    "gzip": _compress(31),
    "deflate": _compress(15),
    "chunked": _chunked,
    "indent": lambda data: b"   " + data.replace(b"\r\n", b"\r\n   "),
    "lf": lambda data: data.replace(b"\r\n", b"\n"),
    "cr": lambda data: data.replace(b"\r\n", b"\r"),
    "size": lambda data: b"%d" % len(data),
    "utf-16": lambda data: ("\ufeff" + data.decode()).encode("utf-16-le"),
}


def _fill(match: re.Match[str], slots: Mapping[str, str]) -> bytes:
    name, count, filters = match.groups()
    data = bytes.fromhex(name[2:]) if name.startswith("0x") else expand(slots[name], slots)
    data *= int(count or 1)
    for step in filters.split("|")[1:]:
        data = FILTERS[step](data) if step in FILTERS else data.decode().encode(step)
    return data


def expand(text: str, slots: Mapping[str, str]) -> bytes:
    lines = []
    for line in text.split("\n"):
        filled, at = b"", 0
        for match in SLOT.finditer(line):
            filled += line[at:match.start()].encode() + _fill(match, slots)
            at = match.end()
        filled += line[at:].encode()
        # A slot that is alone on its line, and empty, takes the line with it. {body} is the exception,
        # since the blank line before it has to end.
        if filled.strip() or not line.strip() or line == "{body}":
            lines.append(filled)
    return b"\r\n".join(lines)
