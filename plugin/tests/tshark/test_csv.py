# SPDX-License-Identifier: GPL-2.0-or-later
"""-z sipgeo,csv, as Python's own reader takes it."""

import csv
import json

from shark import CAPTURES, SAMPLE, TRUSTED, fields, tshark


def rows_of(capture, tmp_path, *arguments, chosen=""):
    path = tmp_path / "calls.csv"
    tshark("-r", capture, "-q", "-z", f"sipgeo,csv,{path}{chosen}", *arguments)
    with path.open(newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file, strict=True))
    assert path.read_bytes().count(b"\r\n") == path.read_bytes().count(b"\n") == len(rows) + 1
    assert all(len(row) == 18 and None not in row.values() for row in rows)
    return rows


def test_a_filter_chooses_whole_calls(tmp_path):
    row, = rows_of(SAMPLE, tmp_path, *TRUSTED, "-2", chosen=",frame.number in {1, 3}")
    fetched = fields(SAMPLE, ["sipgeo.best.lat", "sipgeo.best.lon", "sipgeo.best.uncertainty"])[11]
    delivered = [float(row.pop(name)) for name in ("delivered_lat", "delivered_lon", "uncertainty")]
    assert [round(number, 3) for number in delivered] == [round(float(value), 3) for value, in fetched.values()]
    assert row == {
        "call": "0", "time": "2026-03-14T09:27:00.100000Z", "frame": "1", "call_id": "vienna-1@example.com",
        "caller": "sip:caller@example.com", "dialled": "urn:service:sos", "sent_lat": "48.2082", "sent_lon": "16.3738",
        "sent_address": "3 Stephansplatz, Wien, 1010, AT", "delivered_address": "", "trust": "trusted",
        "validity": "valid", "routed_to": "192.0.2.30", "status": "200", "findings": "geo_added_second"}


def test_sent_against_delivered(make_capture, tmp_path):
    rows = rows_of(make_capture("""
pos: -1 1
== a proxy strips it
--> caller edge
--> edge psap
message: {bodiless}
location:
via: {via-edge}
== a proxy moves it, and names the route
--> caller edge
--> edge psap
pos: 2 2
headers: Route: <sip:psap@example.net;lr>
via: {via-edge}
== the hops are out of order
--> edge psap
pos: 2 2
via: {via-edge}
--> caller edge
pos: -1 1
via: {via-caller}
== only the proxy fetches the reference
message: {bodiless}
values: {ref}
--> caller edge
--> edge lis http
message: {get}
--> lis edge http
message: {answer}
--> edge psap
message: {bodiless}
via: {via-edge}
== the recipient fetches it
message: {bodiless}
values: {ref}
--> caller psap
--> psap lis http
message: {get}
--> lis psap http
message: {answer}
== a second try counts; the callee's location and an update do not
--> caller psap
--> caller psap
cseq: 2
pos: 2 2
--> caller psap
cseq: 3
to-tag: ;tag=b1
pos: 3 3
--> psap caller
from-tag: b1
to-tag: ;tag=a1
pos: 4 4
== the location comes after the call began
uri: urn:service:sos
--> caller psap
message: {bodiless}
location:
--> caller psap
message: {request}
location: Geolocation: {cid}
method: UPDATE
cseq: 2
to-tag: ;tag=b1
== it is lost in a hop that the capture lacks, for which nobody is blamed
--> caller edge
--> core psap
message: {bodiless}
location:
via: {via-core}
"""), tmp_path)
    assert [(row["sent_lat"], row["delivered_lat"], row["validity"]) for row in rows] == [
        ("-1", "", ""), ("-1", "2", "valid"), ("-1", "2", "valid"), ("", "", "unchecked"), ("", "-1", "valid"),
        ("2", "2", "valid"), ("-1", "-1", "valid"), ("-1", "", "")]
    assert [row["routed_to"] for row in rows[:2]] == ["sip:help@example.net", "sip:psap@example.net;lr"]


def test_a_senders_text_stays_text_and_two_callers_stay_apart(make_capture, tmp_path):
    first, second = rows_of(make_capture("""
== first of a segment
--> caller edge tcp hold
call-id: =1+1,"a";@b{0x1b}
headers: P-Asserted-Identity: "Doe, J" <tel:+15550100>, <sip:j@example.com>
place: {civic}
address: <ca:NAM>-2+3</ca:NAM>
--> caller edge tcp
call-id: second
headers:
place: {circle}
"""), tmp_path)
    assert (first["call_id"], first["caller"]) == (r"""'=1+1,"a";'@b\x1b""", "tel:+15550100")
    assert (first["sent_address"], first["sent_lat"]) == ("'-2+3", "")
    assert (second["frame"], second["call_id"], second["sent_lat"]) == (first["frame"], "second", "48.2082")


def test_every_call_has_a_row(tmp_path):
    capture = CAPTURES / "calls.pcapng"
    calls = {int(call) for frame in fields(capture, ["sipgeo.call"]).values() for call in frame["sipgeo.call"]}
    assert [int(row["call"]) for row in rows_of(capture, tmp_path)] == sorted(calls)


def test_a_paste_has_no_time(tmp_path):
    row, = rows_of(CAPTURES / "text" / "invite.sip", tmp_path)
    assert (row["time"], row["routed_to"], row["caller"]) == ("", "", "sip:desk@example.com")


def test_the_branch_that_answered_counts_and_hops_out_of_order_have_no_outcome(make_capture, tmp_path):
    capture = make_capture("""
== the first branch is stripped, and answers
--> caller edge
--> edge psap
message: {bodiless}
location:
via: {via-edge}
--> edge psap2
message: {request}
location: Geolocation: {values}
via: SIP/2.0/UDP 192.0.2.10;branch=z9hG4bK-second, {via-caller}
--> psap edge
message: {response}
via: {via-edge}
status: 200 OK
error:
== the hops are out of order
--> edge psap
pos: 2 2
via: {via-edge}
--> caller edge
pos: -1 1
via: {via-caller}
""")
    row = rows_of(capture, tmp_path, "-z", f"sipgeo,geojson,{tmp_path / 'calls.json'}")[0]
    assert (row["sent_lat"], row["delivered_lat"]) == ("48.2082", "")
    calls = json.loads((tmp_path / "calls.json").read_text())["calls"]
    assert [call["outcome"] for call in calls] == ["lost", "unknown"]
