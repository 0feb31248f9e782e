# SPDX-License-Identifier: GPL-2.0-or-later
"""The real tshark, and readers for what it prints."""

import subprocess
import tempfile
import xml.etree.ElementTree as ElementTree
from collections import defaultdict
from pathlib import Path

import sandbox

CAPTURES = sandbox.ROOT / "test-captures"
SAMPLE = CAPTURES / "emergency-call.pcapng"
TRUSTED = ("-o", "sipgeo.trusted_networks:192.0.2.0/24")
FORWARD_LINKS = {"sipgeo.response_in", "sipgeo.next_hop", "sipgeo.deref_in", "sipgeo.deref.result"}
SEPARATOR = "\x1f"


def run(*arguments, with_plugin=True, env=None):
    with tempfile.TemporaryDirectory() as home:
        return subprocess.run([*sandbox.unprivileged(), "tshark", *map(str, arguments)], capture_output=True,
                              env=sandbox.environment(Path(home), with_plugin) | (env or {}),
                              encoding="utf-8", errors="surrogateescape", timeout=300)


def tshark(*arguments, **options):
    result = run(*arguments, **options)
    assert (result.returncode, result.stderr) == (0, "")
    assert "[Dissector bug" not in result.stdout
    return result.stdout


def is_ours(name):
    return name.split(".")[0] in ("sipgeo", "pidflo")


def plain(value):
    """Wireshark 4.0 prints a boolean as a digit, and 4.4 as a word."""
    return {"True": "1", "False": "0", True: "1", False: "0"}.get(value, value)


def fields(capture, names, *arguments, **options):
    """By -T fields: for each frame that has any, the values of each field."""
    wanted = [part for name in ["frame.number", *names] for part in ("-e", name)]
    text = tshark("-r", capture, "-T", "fields", "-E", f"aggregator={SEPARATOR}", *wanted, *arguments, **options)
    rows = (line.split("\t") for line in text.split("\n") if line)
    frames = {int(row[0]): {name: [plain(value) for value in cell.split(SEPARATOR)]
                            for name, cell in zip(names, row[1:]) if cell} for row in rows}
    return {number: values for number, values in frames.items() if values}


def pdml(capture, *arguments, **options):
    """For each frame, the elements of each field."""
    frames = {}
    text = tshark("-r", capture, "-T", "pdml", *arguments, **options)
    for packet in ElementTree.fromstring(text.encode(errors="replace")):
        items = defaultdict(list)
        for element in packet.iter():
            items[element.get("name", "")].append(element)
        frames[int(items["frame.number"][0].get("show"))] = items
    return frames


def registered():
    """The type of each of our fields, by name."""
    rows = (line.split("\t") for line in tshark("-G", "fields").splitlines())
    return {row[2]: row[3] if row[0] == "F" else "FT_PROTOCOL" for row in rows if is_ours(row[2])}
