# SPDX-License-Identifier: GPL-2.0-or-later
"""The scenarios leave out no finding; the interface is the released one; the docs are current."""

import re
import subprocess
from pathlib import Path

import pytest

import sandbox
import scenario
from shark import registered, tshark

MESSAGES = [message for path in scenario.all_paths() for message in scenario.load(path).messages]
PLUGIN = sandbox.BUILD / "sipgeo.so"


def output(*command):
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout


def test_each_finding_is_raised_and_nearly_missed():
    findings = {name.partition(".expert.")[2] for name in registered() if ".expert." in name}
    assert {name for message in MESSAGES for name in message.findings} == findings
    assert {name for message in MESSAGES for name in message.near_misses} == findings


def test_the_public_interface_is_as_released():
    """A line may be added to the file. One that goes or changes breaks somebody's script."""
    lines = {f"field {name} {kind}" for name, kind in registered().items()}
    lines |= {f"preference {name} {default}".strip()
              for name, default in re.findall(r"^#(sipgeo\.\w+): *(.*)", tshark("-G", "defaultprefs"), re.M)}
    released = Path(__file__).with_name("public-interface.list").read_text().splitlines()
    assert set(released) - lines == set(), "gone or changed"
    assert lines - set(released) == set(), "new, and not yet in public-interface.list"


@pytest.mark.parametrize("page", ["fields", "findings"])
def test_a_reference_page_is_current_and_complete(page):
    text = (sandbox.ROOT / "docs" / f"{page}.md").read_text(encoding="utf-8")
    assert text == output(sandbox.BUILD / "plugin" / "tools" / "reference", page), "run ./dev docs"
    assert set(re.findall(r"^\| `([\w.]+)`", text, re.M)) == {
        name for name in registered() if (".expert." in name) == (page == "findings")}


def test_only_the_entry_points_are_exported():
    exported = {line.split()[-1] for line in output("nm", "-D", "--defined-only", PLUGIN).splitlines()}
    assert exported - {"plugin_describe"} == {
        "plugin_register", "plugin_version", "plugin_want_major", "plugin_want_minor"}


def test_no_library_is_needed_that_wireshark_does_not_bring():
    needed = set(re.findall(r"NEEDED +(\S+?)\.so", output("objdump", "-p", PLUGIN)))
    runtime = {"libc", "libm", "libgcc_s", "libstdc++", "libc++", "libc++abi", "libunwind"}
    assert {name for name in needed if not name.startswith("ld-")} - runtime == {
        "libwireshark", "libwsutil", "libglib-2.0", "libxml2", "libz"}
