# SPDX-License-Identifier: GPL-2.0-or-later
"""Checks what each scenario's text expects against tshark's reading of the committed capture."""

from functools import cache

import pytest

from readings import SCENARIOS, on_worker_of, two_passes
from recorder import Recording
from shark import CAPTURES, plain, registered

# A message that is held back or lost has no frame of its own.
CASES = [pytest.param(name, index, id=f"{name}.txt:{message.line}", marks=on_worker_of(name))
         for name, loaded in SCENARIOS.items()
         for index, message in enumerate(loaded.messages) if not {"hold", "lost"} & message.options.keys()]


@cache
def last_frames(name):
    return Recording(SCENARIOS[name]).ends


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


@pytest.mark.parametrize("scenario, index", CASES)
def test_message(scenario, index):
    messages = SCENARIOS[scenario].messages
    message = messages[index]
    ends = last_frames(scenario)
    items = two_passes(scenario)[ends[index]]
    case_frames = [end for end, other in zip(ends, messages) if other.slots["case"] == message.slots["case"]]

    # Nearly every case is in the clear, so that finding counts only where the case names it.
    ignored = {"geo_cleartext"} - {*message.findings, *message.near_misses}
    raised = [name.partition(".expert.")[2] for name, found in items.items() for _ in found
              if name.startswith(("sipgeo.expert.", "pidflo.expert."))]
    assert sorted(name for name in raised if name not in ignored) == sorted(message.findings), message.title
    assert sorted(raised) == sorted(item.get("show") for item in items["sipgeo.finding"])
    assert not set(message.near_misses) & set(raised)

    for name, text in message.values.items():
        assert name in registered()
        expected, actual = text.split(" | ") if text else [], [plain(item.get("show")) for item in items[name]]
        agree = len(expected) == len(actual) and all(matches(*pair, case_frames) for pair in zip(expected, actual))
        assert agree, f"{message.title}: {name} is {actual}, and not {expected}"
    for name, text in message.highlights.items():
        assert bytes.fromhex(items[name][0].get("value")).decode() == text, message.title


@pytest.mark.parametrize("name", SCENARIOS)
def test_capture_is_what_its_text_gives(name):
    assert (CAPTURES / f"{name}.pcapng").read_bytes() == Recording(SCENARIOS[name]).capture(), "run ./dev captures"
