# SPDX-License-Identifier: GPL-2.0-or-later
"""What the GUI does: refiltering, clicking frames in any order, and changing a preference.

sharkd keeps a capture open and goes back over it as Wireshark does.
"""

import random

import pytest

from shark import CAPTURES, SAMPLE, fields, sharkd


def labels(tree):
    return [(node["l"], labels(node.get("n", []))) for node in tree]


@pytest.mark.parametrize("name", ["transports", "references", "hops"])
def test_a_refilter_matches_what_the_first_pass_saw(tmp_path, name):
    capture = CAPTURES / f"{name}.pcapng"
    names = ["sipgeo.best.lat", "sipgeo.finding", "sipgeo.uri"]
    first_pass = fields(capture, names)
    _, *replies = sharkd(tmp_path, ("load", {"file": str(capture)}), *(("frames", {"filter": name}) for name in names))
    for field, frames in zip(names, replies):
        assert [frame["num"] for frame in frames] == [
            number for number, row in first_pass.items() if field in row] != []


@pytest.mark.parametrize("name", ["references", "hops"])
def test_frames_show_the_same_in_any_order(tmp_path, name):
    capture = CAPTURES / f"{name}.pcapng"
    numbers = list(fields(capture, ["sipgeo.finding"]))

    def trees(order):
        _, *replies = sharkd(tmp_path, ("load", {"file": str(capture)}),
                             *(("frame", {"frame": number, "proto": True}) for number in order))
        return {number: labels(node for node in reply["tree"] if node.get("f") == "sipgeo")
                for number, reply in zip(order, replies)}

    in_order = trees(numbers)
    assert all(in_order.values())
    assert trees(random.Random(1).sample(numbers * 2, len(numbers) * 2)) == in_order


def test_a_changed_preference_takes_effect_on_reload(tmp_path):
    load, untrusted = ("load", {"file": str(SAMPLE)}), ("frames", {"filter": 'sipgeo.trust == "untrusted"'})
    _, before, _, _, after = sharkd(
        tmp_path, load, untrusted, ("setconf", {"name": "sipgeo.trusted_networks", "value": "192.0.2.0/24"}), load,
        ("frames", {"filter": 'sipgeo.trust eq "untrusted"'}))
    assert (len(before), len(after)) == (0, 1)
