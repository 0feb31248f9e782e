# SPDX-License-Identifier: GPL-2.0-or-later
"""What the tests of text share."""

from pathlib import Path

import scenario
from shark import CAPTURES, fields, registered

TEXTS = CAPTURES / "text"
INVITE = (TEXTS / "invite.sip").read_text(encoding="utf-8").replace("\n", "\r\n")
DOCUMENT = (TEXTS / "location.xml").read_text(encoding="utf-8")
PLACE = ["sipgeo.best.lat", "sipgeo.best.lon", "pidflo.civic.rd", "sipgeo.best.validity", "sipgeo.finding"]
# Those of INVITE and DOCUMENT, which have no fault.
SCHOENBRUNN = {"sipgeo.best.lat": ["48.1845"], "sipgeo.best.lon": ["16.3122"], "sipgeo.best.validity": ["valid"],
               "pidflo.civic.rd": ["Schönbrunner Schloßstraße"]}

Row = dict[str, list[str]]


def message(slots: str = "") -> str:
    """The message of a scenario's one case."""
    return scenario.parse(f"== Text\n{slots}", scenario.default_slots()).messages[0].payload().decode()


def saved(folder: Path, content: str | bytes, name: str = "paste.txt") -> Path:
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def rows(path: Path, names: list[str], *arguments: object) -> list[Row]:
    """One for each frame, even if it has none of the fields."""
    frames = fields(path, ["frame.len", *names], *arguments).values()
    return [{name: values for name, values in row.items() if name != "frame.len"} for row in frames]


def document_fields() -> list[str]:
    return [name for name, kind in registered().items() if name.startswith("pidflo.") and kind != "FT_NONE"]
