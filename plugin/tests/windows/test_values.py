# SPDX-License-Identifier: GPL-2.0-or-later
"""Every field, label, highlight and report is on Windows what it is on Linux."""

import re
import shutil
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import pytest

import scenario
from readings import SCENARIOS
from recorder import Recording
from shark import CAPTURES, TRUSTED, is_ours, registered
from wine import on_linux, on_windows

PITFALLS = Path(__file__).with_name("pitfalls.txt")
INPUTS = [*sorted(CAPTURES.glob("*.pcapng")), *sorted((CAPTURES / "text").iterdir()), PITFALLS]
FILES = {"csv": "Anrufe-ä.csv", "geojson": "места.geojson", "map": "地図-🗺.html"}
REPORTS = ["sipgeo,calls", "sipgeo,check,note", "sipgeo,list", "sipgeo,tree", "flow,sipgeo,network",
           *(f"sipgeo,{kind},{name}" for kind, name in FILES.items())]
TIME = re.compile(r"[A-Z][a-z]{2} [ \d]\d, +(\d+) \d\d:\d\d:\d\d\.\d{9} UTC")

each_input = pytest.mark.parametrize("source", INPUTS, ids=lambda path: path.name)


def as_windows_prints(text):
    """Wireshark prints a time field through the C library, and that of Windows has only these years."""
    return TIME.sub(lambda time: time[0] if 1970 <= int(time[1]) <= 3000 else "Not representable", text)


def on_both(tmp_path, source, *arguments):
    """The result of Windows and that of Linux, each from a folder of that name."""
    if source == PITFALLS:
        loaded = scenario.load(source)
        content, options = Recording(loaded).capture(), loaded.preferences
    else:
        loaded = SCENARIOS.get(source.stem)
        content, options = source.read_bytes(), loaded.preferences if loaded else TRUSTED
    results = []
    for name, system in ("windows", on_windows), ("linux", on_linux):
        (tmp_path / name).mkdir()
        (tmp_path / name / "Eingabe-ü-入力").write_bytes(content)
        results.append(system(tmp_path / name, "-n", "-r", "Eingabe-ü-入力", *options, *arguments))
    assert [result.stderr for result in results] == [b"", b""]
    assert results[0].returncode == results[1].returncode
    return results


def agree(ours, theirs):
    """Libraries differ in the last bit of a sine, which at the earth's radius is a nanometre. So a number that is
    printed to ten decimals or more may be that far off."""
    if ours == theirs:
        return True
    one, other = (re.split(r"(\d+\.\d{10,})", repr(value)) for value in (ours, theirs))
    return one[::2] == other[::2] and all(abs(float(a) - float(b)) < 1e-9 for a, b in zip(one[1::2], other[1::2]))


def assert_same(windows, linux):
    """pytest's own comparison of long lists takes minutes."""
    assert linux
    differences = [f"Windows: {ours}\nLinux:   {theirs}"
                   for ours, theirs in zip(windows, linux) if not agree(ours, theirs)]
    if differences or len(windows) != len(linux):
        pytest.fail("\n".join([f"{len(differences)} of {len(linux)} differ; Windows has {len(windows)}",
                               *(difference[:1000] for difference in differences[:20])]), pytrace=False)


def items(pdml):
    """Each of our items with its frame and all its attributes."""
    return [{"frame": frame, **item.attrib} for frame, packet in enumerate(ElementTree.fromstring(pdml), 1)
            for item in packet.iter() if is_ours(item.get("name", ""))]


@each_input
def test_the_tree_after_two_passes(tmp_path, source):
    windows, linux = (items(result.stdout) for result in on_both(tmp_path, source, "-2", "-T", "pdml"))
    assert_same(windows, [item | {"show": as_windows_prints(item["show"])} if "show" in item else item
                          for item in linux])


@each_input
def test_the_fields_and_the_reports_after_one_pass(tmp_path, source):
    names = [name for name, kind in registered().items() if kind != "FT_PROTOCOL"]
    windows, linux = on_both(tmp_path, source, "-T", "fields", *(f"-e{name}" for name in names),
                             *(f"-z{report}" for report in REPORTS))
    assert linux.returncode in (0, 3, 4)
    # tshark's own lines end in CRLF.
    assert_same(re.split("\r?\n|\t", windows.stdout.decode()),
                re.split("\n|\t", as_windows_prints(linux.stdout.decode())))
    for name in FILES.values():
        assert_same(*((tmp_path / system / name).read_bytes().split(b"\n") for system in ("windows", "linux")))


def test_a_time_that_windows_cannot_print_still_has_its_value(tmp_path):
    shutil.copyfile(CAPTURES / "documents.pcapng", tmp_path / "in")
    never = 'pidflo.retention_expiry > "2999-01-01 00:00:00"'
    windows, linux = (system(tmp_path, "-r", "in", "-Y", never, "-Tfields", "-eframe.number").stdout.split()
                      for system in (on_windows, on_linux))
    assert_same(windows, linux)
