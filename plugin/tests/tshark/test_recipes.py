# SPDX-License-Identifier: GPL-2.0-or-later
"""The recipes that need a shell, run as docs/recipes.md has them. test_docs.py runs the others."""

import json
import re
import shutil

import pytest

import bench
import sandbox
from shark import CAPTURES, SAMPLE, fields, shell, tshark

SECTIONS = re.split(r"^## ", (sandbox.ROOT / "docs" / "recipes.md").read_text(encoding="utf-8"), flags=re.M)
SCRIPTS = {section.splitlines()[0]: script for section in SECTIONS
           for script in re.findall(r"```sh\n(.*?)```", section, re.S) if "tshark -" in script}


def follow(script, folder, capture=SAMPLE):
    shutil.copyfile(capture, folder / "calls.pcapng")
    return shell(script, folder)


def test_each_script_has_a_test_below():
    assert list(SCRIPTS) == ["A gate for CI", "Positions from a large capture", "Live capture", "JSON",
                             "A map of the emergency calls"]


def test_the_gate(tmp_path):
    assert follow(SCRIPTS["A gate for CI"], tmp_path).returncode == 3
    assert re.findall(r"^  sipgeo.expert.(\w+)", (tmp_path / "location-check.txt").read_text(), re.M) == [
        "cid_dangling"]


@pytest.mark.parametrize("capture", [SAMPLE, CAPTURES / "transports.pcapng"], ids=lambda path: path.stem)
def test_the_fastest_positions_are_those_of_fields(tmp_path, capture):
    printed = follow(SCRIPTS["Positions from a large capture"], tmp_path, capture).stdout
    assert printed == tshark("-r", capture, "-Y", "sipgeo.best.lat", *bench.OUR_FIELDS.split())
    assert "\t48.2082\t16.3738\n" in printed


def test_the_benchmark_times_that_recipe():
    words = SCRIPTS["Positions from a large capture"].replace("\\\n", "").split()
    assert " ".join(words) == f"tshark -n -r calls.pcapng {bench.FEWER_DISSECTORS} {bench.OUR_COLUMNS}"


def test_live_capture(tmp_path):
    """A pipe stands in for the interface."""
    result = follow("cat calls.pcapng | " + SCRIPTS["Live capture"].replace("-i eth0", "-i -"), tmp_path)
    assert result.returncode == 0, result.stderr
    assert result.stdout.startswith("vienna-1@example.com\t48.2082\t16.3738\t3 Stephansplatz")
    assert "SIP Location Calls: 4" in result.stdout


def test_json(tmp_path):
    result = follow(SCRIPTS["JSON"], tmp_path)
    expected = {number: frame["sipgeo.uri"] for number, frame in fields(SAMPLE, ["sipgeo.uri"]).items()}
    assert {int(row["frame"]): row["uris"] for row in map(json.loads, result.stdout.splitlines())} == expected
    assert len(expected[2]) == 2


def test_the_map_has_the_fetches_of_emergency_calls_alone(make_capture, tmp_path):
    fetched = """
--> caller psap
--> psap lis http
message: {get}
--> lis psap http
message: {answer}
"""
    capture = make_capture("message: {bodiless}\nvalues: {ref}\n"
                           f"== an emergency\nuri: urn:service:sos\npos: 11.1234 1{fetched}"
                           f"== a pizza order\npos: 22.1234 2{fetched}"
                           f"== another emergency\nuri: urn:service:sos\npos: 33.1234 3{fetched}")
    assert follow(SCRIPTS["A map of the emergency calls"], tmp_path, capture).returncode == 0
    page = (tmp_path / "emergencies.html").read_text(encoding="utf-8")
    assert ["11.1234" in page, "22.1234" in page, "33.1234" in page] == [True, False, True]
