# SPDX-License-Identifier: GPL-2.0-or-later
"""A hidden tree gets only the fields that were asked for. Each has the values that it has in the full tree.

-T fields cannot show that, since before Wireshark 4.4 it builds the full tree. Custom columns do.
"""

from dataclasses import replace

import pytest

from readings import SCENARIOS
from recorder import Recording
from scenario import Scenario
from shark import CAPTURES, TRUSTED, registered, tshark

# Neighbours in the tables, such as a branch and its children, fall into different shares.
SHARES = 5
FULL_TREE = ("-P", "-O", "frame")
pytestmark = pytest.mark.xdist_group("hidden tree")


def columns(capture, names, *options):
    """For each field, its column in every frame."""
    layout = ",".join(['"No.","%m"', *(f'"{name}","%Cus:{name}"' for name in names)])
    text = tshark("-r", capture, "-2", *TRUSTED, "-T", "tabs", "-o", f"gui.column.format:{layout}", *options)
    rows = [cells for line in text.split("\n") if (cells := line.split("\t"))[0].strip().isdigit()]
    return {name: [row[place].strip() for row in rows] for place, name in enumerate(names, 1)}


@pytest.fixture(scope="module")
def capture(tmp_path_factory):
    """Every scenario's messages, with cases and so connections of their own."""
    messages = [replace(message, slots=message.slots | {"case": f"{name}-{message.slots['case']}"})
                for name, part in SCENARIOS.items() for message in part.messages]
    path = tmp_path_factory.mktemp("hidden") / "all.pcapng"
    path.write_bytes(Recording(Scenario({}, messages=messages)).capture())
    return path


@pytest.fixture(scope="module")
def shown(capture):
    return columns(capture, list(registered()), *FULL_TREE)


def test_the_capture_has_every_field(shown):
    assert [name for name, cells in shown.items() if not any(cells) and ".expert." not in name] == []


@pytest.mark.parametrize("share", range(SHARES))
def test_a_few_fields_have_the_values_of_the_full_tree(capture, shown, share):
    names = list(shown)[share::SHARES]
    assert columns(capture, names) == {name: shown[name] for name in names}


def test_expert_info_needs_no_field_of_ours():
    capture, names = CAPTURES / "shapes.pcapng", ["_ws.expert.message", "_ws.expert.severity"]
    hidden = columns(capture, names)
    assert hidden == columns(capture, names, *FULL_TREE) and "Error" in "".join(hidden["_ws.expert.severity"])


def test_decoded_bytes_do_not_depend_on_the_fields():
    def sources(*options):
        return [line for line in tshark("-r", CAPTURES / "bodies.pcapng", "-x", *options).splitlines()
                if "location body" in line.lower() and line.endswith(" bytes):")]
    assert sources("-Y", "sipgeo.call") == sources("-Y", "sipgeo.call", "-O", "frame") != []
