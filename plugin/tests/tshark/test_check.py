# SPDX-License-Identifier: GPL-2.0-or-later
"""-z sipgeo,check, and Wireshark's severity overrides in every report."""

import re

import pytest

from shark import SAMPLE, TRUSTED, run, tshark


def check(capture, option="", *arguments):
    result = run("-r", capture, "-q", "-z", f"sipgeo,check{option}", *arguments)
    faults = re.findall(r"^(\w+) in frame (\d+)(?:, from (\S+))?.*\n  \w+\.expert\.(\w+): ", result.stdout, re.M)
    return result, sorted(" ".join(fault) for fault in faults)


def override(name, severity):
    return "-o", f'uat:expert_severity:"sipgeo.expert.{name}","{severity}"'


ERRORS = ["Error 18 192.0.2.10 cid_dangling"]
WARNINGS = ["Warning 16 203.0.113.5 locsrc_untrusted", "Warning 18 192.0.2.10 body_altered"]
NOTES = ["Note 19 192.0.2.30 em_424", "Note 2 192.0.2.10 geo_added_second"]


@pytest.mark.parametrize("option, arguments, status, expected", [
    ("", (), 3, ERRORS + WARNINGS),
    (",note", ("-2",), 3, ERRORS + NOTES + WARNINGS),
    (",,sipgeo.call in {0, 5}", (), 0, []),
    (",error,rtp", (), 4, []),
    (",error", override("cid_dangling", "Warning"), 0, []),
    (",error,sipgeo.call == 0", override("geo_added_second", "Error"), 3, ["Error 2 192.0.2.10 geo_added_second"])])
def test_faults_and_exit_status(option, arguments, status, expected):
    result, faults = check(SAMPLE, option, *TRUSTED, *arguments)
    assert (result.returncode, result.stderr, faults) == (status, "", expected)
    assert result.stdout.count("\n  Repair: ") == len(expected)
    assert ("overrides: sipgeo.expert.cid_dangling\n" in result.stdout) == (option == ",error")


def test_each_fault_is_listed_once_where_it_came_in(make_capture):
    result, faults = check(make_capture("""
== resent, passed on, and repeated in a new request
values: <cid:other@example.com>
--> caller edge
--> caller edge
--> edge psap
via: {via-edge}
--> caller edge
via: {via-caller}
cseq: 2
== the loss is the fault, and not the absence that follows
uri: urn:service:sos
--> caller edge
--> edge core
message: {bodiless}
location:
via: {via-edge}
--> core psap
via: {via-core}
== the caller's own hop is not in the capture
values: <cid:other@example.com>
call-id: {0x1b}[2J
via: {via-edge}
--> edge psap
== cut short
--> caller edge snap=300
"""), ",error")
    assert faults == ["Error 1 198.51.100.7 cid_dangling", "Error 6 192.0.2.10 location_dropped",
                      "Error 8 192.0.2.10 cid_dangling"]
    head, first, _, last = result.stdout.split("\n\n")
    assert head.endswith("cut short or encrypted: 1 message")
    assert first.endswith("Again in frame 4.") and "passed the fault on" not in first
    assert r"(\x1b[2J)" in last and "passed the fault on" in last


@pytest.mark.parametrize("option, arguments, complaint", [
    (",sip", (), "SEVERITY"), (",error,sipgeo.call == 0", ("-o", "sipgeo.trusted_networks:192.0.2/24"), "192.0.2/24")])
def test_what_cannot_be_read_fails_the_check(option, arguments, complaint):
    result, _ = check(SAMPLE, option, *arguments)
    assert (result.returncode, result.stdout) == (1, "") and complaint in result.stderr


def test_a_silenced_finding_leaves_every_report(tmp_path):
    options = [part for kind in ("calls", "tree", "csv,-", "geojson,-", "map,-") for part in ("-z", f"sipgeo,{kind}")]
    text = tshark("-r", SAMPLE, "-q", *TRUSTED, *options, *override("cid_dangling", "Chat"),
                  *override("locsrc_untrusted", "Comment"), *override("body_altered", "Error"))
    assert "cid_dangling" not in text and "locsrc_untrusted" not in text
    assert re.search(r"lost-3@example.com .* Error: body_altered$", text, re.M)
