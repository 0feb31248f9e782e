# SPDX-License-Identifier: GPL-2.0-or-later
"""The call table reads from one model of a call, and gives the same answer however tshark is run."""

import re
import subprocess

import pytest

from shark import SAMPLE, TRUSTED, fields, run, tshark

CALL_ID, LOCATION, TRUST, STATUS, WORST = 1, 2, 4, 6, 7
LEG = """via: SIP/2.0/UDP 192.0.2.10;branch=z9hG4bK-leg-{case}
call-id: leg-{case}@example.net
"""


def rows(capture, *arguments, only=""):
    result = run("-r", capture, "-q", "-z", f"sipgeo,calls{only and ','}{only}", *arguments)
    assert result.returncode == 0 and set(result.stderr.splitlines()) <= {"resetting session."}
    return [re.split(r"  +", line) for line in result.stdout.splitlines() if line[0].isdigit()]


def column(capture, index, *arguments, **options):
    return [row[index] for row in rows(capture, *arguments, **options)]


def test_a_call_has_one_index_on_its_legs_and_fetches():
    calls = {number: row["sipgeo.call"] for number, row in fields(SAMPLE, ["sipgeo.call"]).items()}
    on_http = fields(SAMPLE, ["sipgeo.call"], "-Y", "http")
    assert calls[1] == ["0"] and [calls[number] for number in on_http] == [["0"], ["0"], ["3"], ["3"]]
    assert sorted({index for (index,) in calls.values()}) == ["0", "1", "2", "3"]


def test_the_legs_of_a_b2bua_are_one_row_with_the_callers_status_and_the_worst_finding_of_both(make_capture):
    capture = make_capture(f"""
error:
== the B2BUA drops the location, gets a 200, and refuses the caller
uri: urn:service:sos
--> caller edge
--> edge psap
{LEG}message: {{bodiless}}
location:
--> psap edge
message: {{response}}
status: 200 OK
--> edge caller
via: {{via-caller}}
call-id: case-1@example.com
status: 488 Not Acceptable Here
""")
    for only in ("", "frame.number == 1"):
        assert [(row[CALL_ID], row[STATUS], row[WORST]) for row in rows(capture, only=only)] == [
            ("case-1@example.com", "488", "Error: location_dropped")]


def test_only_the_callers_position_stands_for_the_call(make_capture):
    capture = make_capture("""
error:
pos: 1 1
== the callee sends a location, and the caller none
--> caller psap
message: {bodiless}
location:
--> psap caller
message: {request}
location: Geolocation: {cid}
method: UPDATE
from-tag: b1
to-tag: ;tag=a1
== a stranger has the Call-ID and the From tag, and is not of the dialog
--> caller psap
--> psap caller
message: {response}
status: 200 OK
--> caller2 psap
message: {request}
method: INFO
cseq: 9
to-tag: ;tag=guess
pos: 2 2
== a proxy moves the position
--> caller edge
pos: 3 3
--> edge psap
via: {via-edge}
pos: 4 4
""")
    assert column(capture, LOCATION) == ["none", "Circle 1, 1 ±25 m", "Circle 2, 2 ±25 m", "Circle 3, 3 ±25 m"]


def test_a_retry_is_the_same_call_and_a_reused_call_id_is_another(make_capture):
    capture = make_capture("""
error:
== challenged, tried again with a new tag, and busy; then dialled again, and answered
--> caller edge
--> edge caller
message: {response}
status: 407 Proxy Authentication Required
--> caller edge
message: {request}
from-tag: a2
cseq: 2
--> edge caller
message: {response}
status: 486 Busy Here
--> caller edge after=5
message: {request}
cseq: 3
--> edge caller
message: {response}
status: 200 OK
""")
    assert column(capture, STATUS) == ["486", "200"]


def test_a_b2buas_refresh_does_not_take_the_caller_back(make_capture):
    capture = make_capture(f"""
== the B2BUA answers the update itself, and later repeats the first body
pos: 1 1
--> caller edge
--> edge psap
{LEG}--> caller edge after=20
via: {{via-caller}}
call-id: case-1@example.com
method: UPDATE
cseq: 2
to-tag: ;tag=b1
pos: 2 2
--> edge psap after=90
{LEG}method: INVITE
pos: 1 1
""")
    assert column(capture, LOCATION) == ["Circle 2, 2 ±25 m"]


def test_a_failover_after_timer_b_is_the_same_call(make_capture):
    capture = make_capture("""
== no answer from the first server
--> caller edge
--> caller core after=32.02
via: SIP/2.0/UDP 198.51.100.7;branch=z9hG4bK-again
""")
    assert len(rows(capture)) == 1


def test_a_refusal_on_one_branch_of_a_fork_is_not_the_callers_status(make_capture):
    capture = make_capture("""
error:
== the other branch still rings
--> caller edge
--> edge psap
via: {via-edge}
--> edge psap2
via: SIP/2.0/UDP 192.0.2.10;branch=z9hG4bK-second, {via-caller}
--> psap2 edge
message: {response}
status: 486 Busy Here
""")
    assert column(capture, STATUS) == ["-"]


def test_a_filter_that_keeps_only_a_mirrored_copy_still_gives_the_location(make_capture):
    capture = make_capture("== twice\n--> caller edge\n--> caller edge after=0.0001\n")
    assert column(capture, LOCATION, only="sipgeo.copy_of") == ["Circle 48.2082, 16.3738 ±25 m"]


@pytest.mark.parametrize("frames", [1, 2, 5])
def test_a_session_reset_changes_no_row(tmp_path, frames):
    """Only Wireshark's own TCP state is lost, so the fetch is left out."""
    udp = tmp_path / "udp.pcapng"
    subprocess.run(["editcap", SAMPLE, udp, *map(str, fields(SAMPLE, ["tcp.port"]))], check=True)
    whole = [row[1:] for row in rows(udp, *TRUSTED)]
    assert [row[STATUS - 1] for row in whole] == ["200", "-", "424", "200"]
    assert [row[1:] for row in rows(udp, *TRUSTED, "-M", frames)] == whole


def test_a_session_reset_does_not_launder_a_location(make_capture):
    capture = make_capture(f"""
values: {{cid}};loc-src=edge.example.com
== forged
--> caller edge
--> edge psap
{LEG}""")
    assert column(capture, TRUST, *TRUSTED, "-M", 1) == ["untrusted"]


def test_the_statistics_count_a_fault_where_it_was_brought_in(make_capture):
    capture = make_capture("""
== the caller's cid dangles on three hops, and the second proxy adds one more
values: <cid:other@example.com>
--> caller edge
--> edge core
via: {via-edge}
--> core psap
via: {via-core}
values: <cid:other@example.com>, <cid:third@example.com>
""")
    assert re.search(r"cid_dangling +(\d+)", tshark("-r", capture, "-q", "-z", "sipgeo,tree"))[1] == "2"
