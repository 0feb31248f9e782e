# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes messages as programs log them. Each style takes a message with CRLF, and gives its entry with LF."""

import json
from collections.abc import Callable

SOURCE, DESTINATION = "198.51.100.7:5062", "192.0.2.10:5060"
RULE = "-" * 72


def plain(message: str) -> str:
    return message.replace("\r\n", "\n")


def prefixed(message: str, prefix: str) -> str:
    """A "{}" in the prefix is a number that changes from line to line."""
    lines = plain(message).removesuffix("\n").split("\n")
    return "".join(prefix.format(number + 5) + line + "\n" for number, line in enumerate(lines))


def asterisk(message: str) -> str:
    return (f"[2026-03-14 09:27:00.100] VERBOSE[2231] res_pjsip_logger.c: <--- Received SIP request ({len(message)} "
            f"bytes) from UDP:{SOURCE} --->\n{plain(message)}\n"
            "[2026-03-14 09:27:00.101] VERBOSE[2240] pbx.c: Executing [112@phones:1] Dial()\n")


def asterisk_console(message: str) -> str:
    return (f"\x1b[1;30m<--- SIP read from UDP:{SOURCE} --->\x1b[0m\n{plain(message)}\n<------------->\n"
            "--- (9 headers 40 lines) ---\npbx*CLI> \n")


def kamailio(message: str) -> str:
    return f" 3(2214) INFO: <script>: received from {SOURCE}: {plain(message)}\n 3(2214) INFO: <script>: relaying\n"


def kamailio_syslog(message: str) -> str:
    escaped = message.replace("\r", "#015").replace("\n", "#012")
    return (f"2026-03-14T10:27:00.100000+01:00 edge kamailio[2214]: INFO: <script>: received from {SOURCE} "
            f"[{escaped}]\n2026-03-14T10:27:00.100100+01:00 edge kamailio[2214]: INFO: <script>: relaying\n")


def sipdump(message: str) -> str:
    (source, source_port), (destination, port) = SOURCE.split(":"), DESTINATION.split(":")
    return (f"{'=' * 20}\ntag: rcv\npid: 2214\ntime: 1773480420.100000\nproto: udp ipv4\nsrcip: {source}\n"
            f"srcport: {source_port}\ndstip: {destination}\ndstport: {port}\n{'~' * 20}\n"
            f"{plain(message)}\n{'|' * 20}\n")


def freeswitch(message: str) -> str:
    return (f"recv {len(message)} bytes from udp/[198.51.100.7]:5062 at 09:27:00.100000:\n   {RULE}\n"
            f"{prefixed(message, '   ')}   {RULE}\n2026-03-14 09:27:00.101000 [DEBUG] sofia.c:100 New channel\n")


def sngrep(message: str) -> str:
    return f"2026/03/14 09:27:00.100000 {SOURCE} -> {DESTINATION}\n{plain(message)}\n\n"


def ngrep(message: str) -> str:
    return f"U 2026/03/14 09:27:00.100000 {SOURCE} -> {DESTINATION} #1\n" + message.replace("\r", ".") + "\n#\n"


def sbc(message: str) -> str:
    """Another process writes between its lines."""
    prefix = "Mar 14 09:27:00 sbc1 sipd[812]: [S={}] "
    first, second, *rest = prefixed(message, prefix).splitlines(keepends=True)
    other = "Mar 14 09:27:00 sbc1 sipd[813]: [S=1] Geolocation: <https://other.example.org/1>\n"
    return "".join([prefix.format(4), f"Incoming SIP message from {SOURCE} to {DESTINATION}\n", first, second, other,
                    *rest, prefix.format(999), "Routing by table 1\n"])


def json_field(message: str) -> str:
    return f"level=debug sip={json.dumps(message, ensure_ascii=False)} took=1ms\n"


def mail(message: str) -> str:
    return f"On Saturday, the help desk wrote:\n{prefixed(message, '> ')}\nCan you see what is wrong?\n"


STYLES: dict[str, Callable[[str], str]] = {style.__name__: style for style in (
    plain, asterisk, asterisk_console, kamailio, kamailio_syslog, sipdump, freeswitch, sngrep, ngrep, sbc, json_field,
    mail)}
