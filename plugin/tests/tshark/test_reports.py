# SPDX-License-Identifier: GPL-2.0-or-later
"""-z sipgeo,calls, tree and geojson, and how files are written."""

import csv
import json
import re
import stat
import subprocess
from collections import Counter

import pytest

from shark import CAPTURES, SAMPLE, TRUSTED, fields, run, tshark

both_passes = pytest.mark.parametrize("passes", [(), ("-2",)], ids=["one-pass", "two-pass"])


def report(capture, option, *arguments):
    return tshark("-r", capture, "-q", "-z", f"sipgeo,{option}", *arguments)


def call_rows(text):
    return [re.split(r"  +", line) for line in text.splitlines() if line[0].isdigit()]


def features(capture, *arguments, option="geojson,-"):
    collection = json.loads(report(capture, option, *arguments))
    assert collection["type"] == "FeatureCollection"
    return collection["features"]


def test_help_lists_the_options():
    result = run("-z", "help")
    assert re.findall(r"sipgeo,(\w+)", result.stdout + result.stderr) == [
        "calls", "check", "csv", "geojson", "list", "map", "tree"]


@both_passes
def test_call_table(passes):
    assert [row[1:] for row in call_rows(report(SAMPLE, "calls", *TRUSTED, *passes))] == [
        ["vienna-1@example.com", "Circle 48.2091, 16.3749 ±25 m", "unknown", "unattributed", "valid", "200",
         "Note: geo_added_second"],
        ["forged-2@example.org", "Circle 48.2066, 16.3655 ±80 m", "edge.example.com", "untrusted", "valid", "-",
         "Warning: locsrc_untrusted"],
        ["lost-3@example.com", "Circle 48.2033, 16.3692 ±40 m", "unknown", "unattributed", "valid", "424",
         "Error: cid_dangling"],
        ["routed-4@example.com", "Circle 48.2166, 16.3959 ±30 m", "unknown", "unattributed", "valid", "200", "-"]]


@both_passes
def test_a_filter_may_hold_commas_and_still_leaves_the_status(passes):
    rows = call_rows(report(SAMPLE, 'calls,sipgeo.validity in {"unusable", "degraded"}', *passes))
    assert [(row[1], row[5], row[6]) for row in rows] == [("lost-3@example.com", "unusable", "424")]


def test_which_calls_have_a_row_and_which_status_is_final(make_capture):
    capture = make_capture("""
== no location, and no emergency
message: {bodiless}
location: Geolocation-Routing: no
== an emergency call without location: challenged, answered, and then a re-INVITE fails
uri: urn:service:sos
location:
error:
--> caller edge
message: {bodiless}
--> edge caller
message: {response}
status: 407 Proxy Authentication Required
--> caller edge
message: {bodiless}
cseq: 2
--> edge caller
message: {response}
status: 200 OK
--> edge caller
cseq: 3
status: 491 Request Pending
== only quoted
--> caller edge icmp
== text that would steer a terminal
call-id: {0x1b}[2J{0xff}
""")
    assert call_rows(report(capture, "calls")) == [
        ["2", "case-2@example.com", "none", "-", "-", "-", "200", "Error: em_no_location"],
        ["8", r"\x1b[2J\xff", "Circle 48.2082, 16.3738 ±25 m", "unknown", "unattributed", "valid", "-", "-"]]


def test_the_row_has_the_callers_latest_location(make_capture):
    capture = make_capture("""
pos: 1 1
update: ;tag=b1
== the callee's own location, and a late copy of the INVITE, replace nothing
--> caller psap
--> caller psap
cseq: 2
to-tag: {update}
pos: 2 2
--> psap caller
from-tag: b1
to-tag: ;tag=a1
cseq: 9
pos: 3 3
--> caller psap
from-tag: a1
to-tag:
cseq: 1
pos: 1 1
== a later reference does, once it is fetched
--> caller psap
--> caller psap
message: {bodiless}
cseq: 2
to-tag: {update}
values: {ref}
--> psap lis http
message: {get}
--> lis psap http
message: {answer}
pos: 4 4
""")
    assert [row[2] for row in call_rows(report(capture, "calls"))] == ["Circle 2, 2 ±25 m", "Circle 4, 4 ±25 m"]


def test_the_status_is_the_one_that_the_caller_got(make_capture):
    capture = make_capture("""
error:
== a cancelled branch ends after the caller was refused
--> caller edge
--> edge psap
via: {via-edge}
--> edge caller
message: {response}
via: {via-caller}
status: 603 Decline
--> psap edge
via: {via-edge}
status: 487 Request Terminated
== the second try is still pending
--> caller edge
--> edge caller
message: {response}
status: 407 Proxy Authentication Required
--> caller edge
message: {request}
cseq: 2
""")
    assert [row[6] for row in call_rows(report(capture, "calls"))] == ["603", "-"]


def test_statistics_have_a_bounded_number_of_rows(make_capture):
    capture = make_capture("message: {bodiless}\nvalues: {ref};loc-src=n{case}.example.com\n" + "== call\n" * 1003)
    assert re.search(r"first 1000 names\) +3 ", report(capture, "tree"))


def test_a_withdrawn_permission_is_what_the_feature_says(make_capture):
    feature, = features(make_capture("""== call
--> caller psap
rules: <bp:retransmission-allowed>true</bp:retransmission-allowed>
--> caller psap
cseq: 2
rules:
"""))
    assert (feature["properties"]["frames"], feature["properties"]["retransmission_allowed"]) == ([1, 2], False)


def test_a_subscription_joins_the_call_that_it_fetches_for():
    rows = call_rows(report(CAPTURES / "references.pcapng", "calls"))
    assert not [row for row in rows if row[1].startswith("subscription-")]
    assert "Circle 48.2091, 16.3749 ±25 m" in [row[2] for row in rows]


@both_passes
def test_statistics_count_what_the_fields_show(passes):
    counts, category = Counter(), None
    for indent, name, count in re.findall(r"^( *)(\S.*?)  +(\d+) ", report(SAMPLE, "tree", *TRUSTED, *passes), re.M):
        category = category if indent else name
        counts[category, name] += int(count) if indent else 0
    sources = {"sipgeo.by": "Conveyance", "sipgeo.source": "Source", "sipgeo.trust": "Trust",
               "sipgeo.validity": "Validity", "pidflo.shape": "Shape", "pidflo.method": "Method",
               "sipgeo.error.code": "Error code", "sipgeo.finding": "Finding"}
    expected = Counter((sources[name], value) for row in fields(SAMPLE, list(sources), *TRUSTED).values()
                       for name, values in row.items() for value in values)
    assert +counts == expected + Counter({("Shape", "civic address"): 2})
    assert "ArcBand" not in report(SAMPLE, "tree,sip", *passes)


@both_passes
def test_a_feature_for_each_distinct_location(passes):
    first, fetched, update, forged, lost, routed = (
        feature["properties"] for feature in features(SAMPLE, *TRUSTED, *passes))
    assert (routed["call_id"], routed["lat"]) == ("routed-4@example.com", 48.2166)
    assert first == {
        "frames": [1, 2], "time": "2026-03-14T09:27:00.100000Z", "call_id": "vienna-1@example.com",
        "source": "unknown", "trust": "unattributed", "validity": "valid", "by": "value", "shape": "Circle",
        "lat": 48.2082, "lon": 16.3738, "altitude": None, "uncertainty": 25, "confidence": 95, "method": "GPS",
        "address": "3 Stephansplatz, Wien, 1010, AT", "retransmission_allowed": True,
        "retention_expiry": "2026-03-15T09:26:53Z", "external_ruleset": None, "note_well": None,
        "findings": ["geo_cleartext"], "call": 0, "party": "caller", "sent": True, "delivered": True,
        "call_outcome": "one-hop", "call_severity": "note", "call_findings": ["geo_added_second"]}
    assert (fetched["call_id"], fetched["by"], fetched["trust"]) == ("vienna-1@example.com", "reference", "trusted")
    assert (update["lat"], forged["trust"], lost["call_id"]) == (48.2091, "untrusted", "lost-3@example.com")
    assert len(features(SAMPLE, *passes, option='geojson,-,sip.Call-ID contains "forged"')) == 1


def test_points_addresses_and_hostile_text(make_capture):
    point, address = features(make_capture("""
== a point
place: <gml:Point {3d}><gml:pos>48.2082 16.3738 171</gml:pos></gml:Point>
== an address
place: {civic}
address: <ca:NAM>"\\&#x9b;&lt;/script&gt;</ca:NAM>
"""))
    assert point["geometry"] == {"type": "Point", "coordinates": [16.3738, 48.2082, 171]}
    assert (address["geometry"], address["properties"]["address"]) == (None, r'"\\xc2\x9b</script>')


def test_gdal_finds_every_outline_valid_and_of_the_right_size(make_capture, tmp_path):
    places = ["{circle}", "{ellipse}", "{arc}", "{band}"]
    positions = ["48.2082 16.3738", "-16.8 179.9999", "-16.8 -180", "89.9995 30", "-90 0"]
    capture = make_capture("""
ellipse: <gs:Ellipse {2d}><gml:pos>{pos}</gml:pos><gs:semiMajorAxis {m}>300</gs:semiMajorAxis>
| <gs:semiMinorAxis {m}>90</gs:semiMinorAxis><gs:orientation {deg}>60</gs:orientation></gs:Ellipse>
radii: <gml:pos>{pos}</gml:pos><gs:innerRadius {m}>100</gs:innerRadius><gs:outerRadius {m}>400</gs:outerRadius>
arc: <gs:ArcBand {2d}>{radii}<gs:startAngle {deg}>300</gs:startAngle>
| <gs:openingAngle {deg}>300</gs:openingAngle></gs:ArcBand>
band: <gs:ArcBand {2d}>{radii}<gs:startAngle {deg}>0</gs:startAngle>
| <gs:openingAngle {deg}>360</gs:openingAngle></gs:ArcBand>
== a clockwise polygon, cut twice
place: {polygon}
corners: 0 179.9 0.3 179.9 0.3 -179.9 0.2 -179.9 0.2 179.95 0.1 179.95 0.1 -179.9 0 -179.9 0 179.9
""" + "".join(f"== shape\nplace: {place}\npos: {pos}\n" for pos in positions for place in places))
    path = tmp_path / "shapes.geojson"
    report(capture, f"geojson,{path}")
    query = ("SELECT ST_IsValid(geometry) AS valid, ST_IsPolygonCCW(geometry) AS right_handed, "
             "ST_NumGeometries(geometry) AS pieces, ST_Area(ST_Transform(geometry, 6933)) AS area, "
             "MbrMinX(geometry) >= -180 AND MbrMaxX(geometry) <= 180 AS on_map FROM shapes")
    table = subprocess.run(["ogr2ogr", "-f", "CSV", "/vsistdout/", path, "-dialect", "SQLite", "-sql", query],
                           capture_output=True, text=True, check=True).stdout
    rows = list(csv.DictReader(table.splitlines()))
    assert [(row["valid"], row["right_handed"], row["on_map"]) for row in rows] == [("1", "1", "1")] * 21
    assert [int(row["pieces"]) for row in rows[:9]] == [3, 1, 1, 1, 1, 2, 2, 3, 2]
    # EPSG 6933 keeps areas.
    areas = [float(row["pidflo.area"][0]) for row in fields(capture, ["pidflo.area"]).values()]
    assert [float(row["area"]) for row in rows] == pytest.approx(areas, rel=0.005)


def test_an_empty_capture_gives_empty_results(make_capture):
    capture = make_capture("")
    assert features(capture) == []
    assert "SIP Location Calls: 0" in report(capture, "calls")


@pytest.mark.parametrize("kind", ["geojson", "map"])
def test_a_file_is_private_and_replaced_whole(tmp_path, kind):
    path, link, old = tmp_path / "out", tmp_path / "link", tmp_path / "old"
    path.write_text("old")
    path.chmod(0o644)
    old.hardlink_to(path)
    link.symlink_to(path)
    report(SAMPLE, f"{kind},{link}")
    assert stat.S_IMODE(path.stat().st_mode) == 0o600
    assert path.read_text(encoding="utf-8") == report(SAMPLE, f"{kind},-")
    assert old.read_text() == "old" and link.is_symlink()
    assert sorted(entry.name for entry in tmp_path.iterdir()) == ["link", "old", "out"]


@pytest.mark.parametrize("name, cause", [("missing/out", "No such file or directory"), ("", "Is a directory"),
                                         ("/dev/full", "No space left on device")])
def test_a_path_that_cannot_be_written(tmp_path, name, cause):
    result = run("-r", SAMPLE, "-q", "-z", f"sipgeo,geojson,{tmp_path / name}")
    assert result.returncode != 0 and f'"{tmp_path / name}": {cause}' in result.stderr


@pytest.mark.parametrize("option, complaint", [("geojson", "FILE"), ("callsx", "FILTER"),
                                               ("calls,sipgeo.no ==", "invalid")])
def test_a_wrong_option(option, complaint):
    result = run("-r", SAMPLE, "-q", "-z", f"sipgeo,{option}")
    assert result.returncode == 1 and complaint in result.stderr
