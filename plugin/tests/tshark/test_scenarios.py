# SPDX-License-Identifier: GPL-2.0-or-later
"""Checks what each scenario's text expects against tshark's reading of the committed capture."""

from functools import cache

import pytest

import scenario
from recorder import Recording
from shark import pdml, plain, registered

SCENARIOS = {path: scenario.load(path) for path in scenario.all_paths()}
# A message that is held back or lost has no frame of its own.
CASES = [pytest.param(path, index, id=f"{path.name}:{message.line}") for path, loaded in SCENARIOS.items()
         for index, message in enumerate(loaded.messages) if not {"hold", "lost"} & message.options.keys()]

known_fields = cache(registered)


@cache
def reading(path):
    return Recording(SCENARIOS[path]).ends, pdml(path.with_suffix(".pcapng"), "-2", *SCENARIOS[path].preferences)


def as_number(text):
    try:
        return float(text)
    except ValueError:
        return None


def matches(expected, actual, frames):
    if expected.startswith("@"):
        return actual == str(frames[int(expected[1:]) - 1])
    number, _, tolerance = expected.partition("±")
    if as_number(number) is None or as_number(actual) is None:
        return actual == expected
    return float(actual) == pytest.approx(float(number), rel=1e-14, abs=float(tolerance or 0))


@pytest.mark.parametrize("path, index", CASES)
def test_message(path, index):
    messages = SCENARIOS[path].messages
    message = messages[index]
    ends, frames = reading(path)
    items = frames[ends[index]]
    case_frames = [end for end, other in zip(ends, messages) if other.slots["case"] == message.slots["case"]]

    # Nearly every case is in the clear, so that finding counts only where the case names it.
    ignored = {"geo_cleartext"} - {*message.findings, *message.near_misses}
    raised = [name.partition(".expert.")[2] for name, found in items.items() for _ in found
              if name.startswith(("sipgeo.expert.", "pidflo.expert."))]
    assert sorted(name for name in raised if name not in ignored) == sorted(message.findings), message.title
    assert sorted(raised) == sorted(item.get("show") for item in items["sipgeo.finding"])
    assert not set(message.near_misses) & set(raised)

    for name, text in message.values.items():
        assert name in known_fields()
        expected, actual = text.split(" | ") if text else [], [plain(item.get("show")) for item in items[name]]
        agree = len(expected) == len(actual) and all(matches(*pair, case_frames) for pair in zip(expected, actual))
        assert agree, f"{message.title}: {name} is {actual}, and not {expected}"
    for name, text in message.highlights.items():
        assert bytes.fromhex(items[name][0].get("value")).decode() == text, message.title


@pytest.mark.parametrize("path", SCENARIOS, ids=lambda path: path.name)
def test_capture_is_what_its_text_gives(path):
    assert path.with_suffix(".pcapng").read_bytes() == Recording(SCENARIOS[path]).capture(), "run ./dev captures"
