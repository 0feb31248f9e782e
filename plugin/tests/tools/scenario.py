# SPDX-License-Identifier: GPL-2.0-or-later
"""Reads a scenario's text. test-captures/README.md describes the notation."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from template import expand

FOLDER = Path(__file__).resolve().parents[3] / "test-captures"
DEFAULTS = FOLDER / "slots" / "defaults.txt"


@dataclass
class Message:
    title: str
    line: int
    slots: dict[str, str]
    source: str = "caller"
    target: str = "edge"
    options: dict[str, str] = field(default_factory=dict)
    values: dict[str, str] = field(default_factory=dict)
    highlights: dict[str, str] = field(default_factory=dict)
    findings: list[str] = field(default_factory=list)
    near_misses: list[str] = field(default_factory=list)

    def payload(self) -> bytes:
        return expand("{message}", self.slots)


@dataclass
class Scenario:
    slots: dict[str, str]
    preferences: list[str] = field(default_factory=list)
    messages: list[Message] = field(default_factory=list)


def _statements(text: str) -> list[tuple[int, str]]:
    """Each line with its number, and with the lines after it that start with a bar."""
    statements: list[tuple[int, str]] = []
    for number, line in enumerate(text.split("\n"), 1):
        if line.startswith("|"):
            statements[-1] = (statements[-1][0], statements[-1][1] + "\n" + line[2:])
        elif line and not line.startswith("#"):
            statements.append((number, line))
    return statements


def _route(message: Message, text: str) -> None:
    message.source, message.target, *options = text.split()
    message.options = {name: value for name, _, value in (option.partition("=") for option in options)}


def _expect(message: Message, mark: str, text: str) -> None:
    name, _, value = text.partition(" ")
    if mark == "=":
        message.values[name] = value
    elif mark == "^":
        message.highlights[name] = value
    else:
        (message.findings if mark == "!" else message.near_misses).extend(text.split())


def parse(text: str, defaults: dict[str, str]) -> Scenario:
    scenario = Scenario(dict(defaults))
    messages, cases, routed = scenario.messages, 0, False
    for number, statement in _statements(text):
        mark, _, rest = statement.partition(" ")
        if mark == "-o":
            scenario.preferences += ["-o", rest]
        elif mark == "==":
            cases, routed = cases + 1, False
            messages.append(Message(rest, number, scenario.slots | {"case": str(cases)}))
        elif mark == "-->":
            if routed:
                messages.append(Message(messages[-1].title, number, dict(messages[-1].slots)))
            _route(messages[-1], rest)
            routed = True
        elif mark in ("=", "^", "!", "~"):
            _expect(messages[-1], mark, rest)
        elif slot := re.match(r"([\w-]+):[ \n]?(.*)", statement, re.DOTALL):
            (messages[-1].slots if messages else scenario.slots)[slot[1]] = slot[2]
        else:
            raise ValueError(f"line {number}: cannot read {statement!r}")
    return scenario


def default_slots() -> dict[str, str]:
    return parse(DEFAULTS.read_text(encoding="utf-8"), {}).slots


def load(path: Path) -> Scenario:
    return parse(path.read_text(encoding="utf-8"), default_slots())


def all_paths() -> list[Path]:
    return sorted(FOLDER.glob("*.txt"))
