# SPDX-License-Identifier: GPL-2.0-or-later
"""The real tshark and sharkd, and readers for what they print."""

import json
import re
import subprocess
import tempfile
import xml.etree.ElementTree as ElementTree
from collections import defaultdict
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

import sandbox

CAPTURES = sandbox.ROOT / "test-captures"
SAMPLE = CAPTURES / "emergency-call.pcapng"
TRUSTED = ("-o", "sipgeo.trusted_networks:192.0.2.0/24")
FORWARD_LINKS = {"sipgeo.response_in", "sipgeo.next_hop", "sipgeo.deref_in", "sipgeo.deref.result",
                 "sipgeo.lost.answer_in", "sipgeo.held.answer_in"}
SEPARATOR = "\x1f"

# The PDML elements of one frame, by the name of their field.
Elements = dict[str, list[ElementTree.Element]]


def run(*arguments: object, with_plugin: bool = True,
        env: dict[str, str] | None = None) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as home:
        return subprocess.run([*sandbox.unprivileged(), "tshark", *map(str, arguments)], capture_output=True,
                              env=sandbox.environment(Path(home), with_plugin) | (env or {}),
                              encoding="utf-8", errors="surrogateescape", timeout=300)


def shell(script: str, folder: Path) -> subprocess.CompletedProcess[str]:
    """Runs a script in `folder`, for what needs pipes or redirections around tshark."""
    return subprocess.run([*sandbox.unprivileged(), "bash", "-eo", "pipefail", "-c", script], capture_output=True,
                          cwd=folder, env=sandbox.environment(folder), encoding="utf-8", timeout=300)


def tshark(*arguments: object, **options: Any) -> str:
    result = run(*arguments, **options)
    assert (result.returncode, result.stderr) == (0, "")
    assert "[Dissector bug" not in result.stdout
    return result.stdout


def sharkd(home: Path, *calls: tuple[str, dict[str, Any]]) -> list[Any]:
    """The result of each call, which is a method and its parameters."""
    requests = "".join(json.dumps({"jsonrpc": "2.0", "id": number, "method": method, "params": params}) + "\n"
                       for number, (method, params) in enumerate(calls, 1))
    result = subprocess.run([*sandbox.unprivileged(), "sharkd", "-"], input=requests, capture_output=True, text=True,
                            env=sandbox.environment(home), timeout=120)
    replies = [json.loads(line) for line in result.stdout.splitlines() if line]
    assert [reply["id"] for reply in replies if "result" in reply] == list(range(1, len(calls) + 1)), replies
    return [reply["result"] for reply in replies]


def is_ours(name: str) -> bool:
    return name.split(".")[0] in ("sipgeo", "pidflo")


def plain(value: str | bool) -> str:
    """As Wireshark 4.0 prints it. Later ones have a word for a boolean, and 4.6 has ISO 8601 for a time."""
    if time := re.fullmatch(r"(\d{4}-\d\d-\d\d)T([\d:]{8}\.\d{9})Z", str(value)):
        day = date.fromisoformat(time[1])
        return f"{day:%b} {day.day:2}, {day.year} {time[2]} UTC"
    return {"True": "1", "False": "0"}.get(str(value), str(value))


def fields(capture: Path, names: list[str], *arguments: object, **options: Any) -> dict[int, dict[str, list[str]]]:
    """By -T fields: for each frame that has any, the values of each field."""
    wanted = [part for name in ["frame.number", *names] for part in ("-e", name)]
    text = tshark("-r", capture, "-T", "fields", "-E", f"aggregator={SEPARATOR}", *wanted, *arguments, **options)
    rows = (line.split("\t") for line in text.split("\n") if line)
    frames = {int(row[0]): {name: [plain(value) for value in cell.split(SEPARATOR)]
                            for name, cell in zip(names, row[1:]) if cell} for row in rows}
    return {number: values for number, values in frames.items() if values}


def pdml(capture: Path, *arguments: object, **options: Any) -> dict[int, Elements]:
    """For each frame, the elements of each field."""
    frames = {}
    text = tshark("-r", capture, "-T", "pdml", *arguments, **options)
    for packet in ElementTree.fromstring(text.encode(errors="replace")):
        items: Elements = defaultdict(list)
        for element in packet.iter():
            items[element.get("name", "")].append(element)
        frames[int(items["frame.number"][0].attrib["show"])] = items
    return frames


@cache
def registered() -> dict[str, str]:
    """The type of each of our fields, by name."""
    rows = (line.split("\t") for line in tshark("-G", "fields").splitlines())
    return {row[2]: row[3] if row[0] == "F" else "FT_PROTOCOL" for row in rows if is_ours(row[2])}
