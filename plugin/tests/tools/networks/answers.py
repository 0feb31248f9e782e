# SPDX-License-Identifier: GPL-2.0-or-later
"""What the plugin says of a capture, through its public interface alone."""

import functools
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import sandbox

from .location import Position
from .topology import TRUSTED_NETWORKS

# Without "sipgeo.".
FIELDS = ("call", "trust", "best.trust", "best.lat", "best.lon", "finding", "change", "prev_hop", "request_in",
          "relayed_from", "referenced_in", "deref.request_in", "copy_of", "lost.query_in", "route.mapped_in")
SEPARATOR = "\x1f"

Tree = dict[str, list[str]]  # The values of each field that a frame has.


@dataclass
class Row:
    frame: int
    call_id: str
    position: Position | None
    trust: str
    status: str


@dataclass
class Answers:
    trees: dict[int, Tree]
    rows: list[Row]

    def values(self, frame: int, field: str) -> list[str]:
        return self.trees.get(frame, {}).get(field, [])

    def number(self, frame: int, field: str) -> int | None:
        return next(map(int, self.values(frame, field)), None)


def tshark(*arguments: str, with_plugin: bool = True) -> str:
    with tempfile.TemporaryDirectory() as home:
        result = subprocess.run([*sandbox.unprivileged(), "tshark", *arguments], capture_output=True, text=True,
                                env=sandbox.environment(Path(home), with_plugin), timeout=600)
    if result.returncode or result.stderr:
        raise RuntimeError(f"tshark ended with {result.returncode}: {result.stderr}")
    return result.stdout


@functools.cache
def _known_fields() -> list[str]:
    """An older build is scored on what it has."""
    registered = tshark("-G", "fields")
    if "\tsipgeo.trust\t" not in registered:
        raise RuntimeError(f"no plugin in {sandbox.BUILD}; set SIPGEO_BUILD to a build folder")
    return [name for name in FIELDS if f"\tsipgeo.{name}\t" in registered]


def ask(capture: Path) -> Answers:
    names = _known_fields()
    text = tshark("-nr", str(capture), "-o", f"sipgeo.trusted_networks:{TRUSTED_NETWORKS}", "-Y", "sipgeo",
                  "-z", "sipgeo,calls", "-T", "fields", "-E", f"aggregator={SEPARATOR}", "-e", "frame.number",
                  *(f"-esipgeo.{name}" for name in names))
    fields, _, table = text.partition("SIP Location Calls")
    lines = (line.split("\t") for line in fields.split("\n") if "\t" in line)
    trees = {int(frame): {name: cell.split(SEPARATOR) for name, cell in zip(names, cells) if cell}
             for frame, *cells in lines}
    return Answers(trees, read_table(table))


def read_table(table: str) -> list[Row]:
    lines = [re.split(r" {2,}", line) for line in table.splitlines() if line[:1].isdigit()]
    rows = []
    for frame, call_id, best, _source, trust, _validity, status, *_ in lines:
        found = re.search(r"(-?[\d.]+), (-?[\d.]+)", best)
        rows.append(Row(int(frame), call_id, (float(found[1]), float(found[2])) if found else None, trust, status))
    return rows
