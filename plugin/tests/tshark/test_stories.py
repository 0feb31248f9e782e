# SPDX-License-Identifier: GPL-2.0-or-later
"""What the GeoJSON says of each call: sent against delivered, hops, findings and LoST's boundary."""

import json
import subprocess

import pytest

from shark import CAPTURES, SAMPLE, tshark
from story_support import FORWARDED, ROUTED, STRIPPED

FETCH = """--> {0} lis http
message: {{get}}
--> lis {0} http
message: {{answer}}
"""
BY_REFERENCE = "message: {bodiless}\nvalues: {ref}\n"
NOTHING = "message: {bodiless}\nlocation:\n"

# A case, its outcome, and `sent` and `delivered` of each of its Features.
CASES = [
    ("--> caller edge\n", "one-hop", [(True, True)]),
    (FORWARDED, "intact", [(True, True)]),
    (FORWARDED + NOTHING, "lost", [(True, False)]),
    (FORWARDED + "values: <cid:other@example.com>\nmessage: {bodiless}\n", "lost", [(True, False)]),
    (FORWARDED + "pos: 48.3 16.4\n", "changed", [(True, False), (False, True)]),
    (FORWARDED + "radius: <gs:radius {m}>900</gs:radius>\n", "changed", [(True, False), (False, True)]),
    (FORWARDED + "values: {cid2}, {cid}\nmore-parts: {second-part}\n", "supplemented", [(True, True), (False, True)]),
    (NOTHING + FORWARDED + "message: {request}\nlocation: Geolocation: {cid}\n", "added", [(False, True)]),
    ("uri: urn:service:sos\n" + NOTHING + FORWARDED, "none", []),
    (FORWARDED + BY_REFERENCE, "reference", [(True, None)]),
    (BY_REFERENCE + FORWARDED + FETCH.format("psap"), "intact", [(True, True)]),
    # What a proxy fetched for itself, the PSAP has not got.
    (BY_REFERENCE + FORWARDED + FETCH.format("edge"), "reference", [(True, None)]),
    ("--> caller edge\n--> edge psap snap=400\nvia: {via-edge}\n", "unknown", [(True, None)]),
    (FORWARDED + "--> edge psap2\nvia: SIP/2.0/UDP 192.0.2.10;branch=z9hG4bK-fork, {via-caller}\n" + NOTHING,
     "mixed", [(True, True)]),
    # A caller who moves has not had its location changed.
    (FORWARDED + "--> caller edge\nvia: {via-caller}\ncseq: 2\nto-tag: ;tag=b1\npos: 48.3 16.4\n"
     "--> edge psap\nvia: {via-edge}\n", "intact", [(True, True), (True, True)]),
    # A second try leaves nothing of the first.
    ("uri: urn:service:sos\n--> caller edge\n--> edge caller\nmessage: {response}\n--> caller edge\ncseq: 2\n"
     + NOTHING, "none", [(True, True)]),
    ("--> caller psap\n--> psap caller\nfrom-tag: b1\nto-tag: ;tag=a1\ncseq: 9\npos: 3 3\n", "one-hop",
     [(True, True), (None, None)]),
]


def collection(capture, *arguments, display_filter=""):
    return json.loads(tshark("-r", capture, "-q", "-z", f"sipgeo,geojson,-,{display_filter}", *arguments))


@pytest.mark.parametrize("passes", [(), ("-2",)], ids=["one-pass", "two-pass"])
def test_sent_against_delivered(make_capture, passes):
    found = collection(make_capture("".join(f"== case\n{text}" for text, _, _ in CASES)), *passes)
    properties = [feature["properties"] for feature in found["features"]]
    assert [(call["outcome"], [(p["sent"], p["delivered"]) for p in properties if p["call"] == call["call"]])
            for call in found["calls"]] == [case[1:] for case in CASES]


def test_a_stripped_location_is_an_error_of_its_call(make_capture):
    found = collection(make_capture(STRIPPED))
    (feature,), (call,) = found["features"], found["calls"]
    properties = feature["properties"]
    assert (properties["call_severity"], properties["call_outcome"]) == ("error", "lost")
    assert "location_dropped" in properties["call_findings"]
    assert (call["sent"]["position"], call["sent"]["from"]) == ([16.3738, 48.2082], "198.51.100.7")
    assert [(end["frame"], end["to"], end["position"]) for end in call["delivered"]] == [(2, "192.0.2.30", None)]
    first = call["findings"][0]
    assert (first["name"], first["frame"], first["from"]) == ("location_dropped", 2, "192.0.2.10")
    assert [hop["says"] for hop in call["hops"]] == ["Circle 48.2082, 16.3738 ±25 m", "dropped"]


def test_a_filter_does_not_turn_a_loss_into_a_delivery(make_capture):
    capture = make_capture(STRIPPED)
    found = collection(capture, display_filter="frame.number == 1")
    call, = found["calls"]
    assert (call["outcome"], call["severity"], call["delivered"]) == ("unknown", "error", [])
    assert (call["findings"][0]["name"], call["findings"][0]["frame"]) == ("location_dropped", None)
    assert found["features"][0]["properties"]["delivered"] is None
    call, = collection(capture, display_filter="frame.number == 2")["calls"]
    assert (call["outcome"], call["sent"]["frame"], call["sent"]["position"]) == ("unknown", 1, None)


def test_nor_a_lost_body():
    call, = collection(SAMPLE, display_filter="ip.src == 198.51.100.8")["calls"]
    assert (call["outcome"], call["findings"][0]["name"]) == ("unknown", "cid_dangling")


def test_a_fault_is_told_once_and_a_retransmission_not_at_all(make_capture):
    capture = make_capture("== case\nradius: <gs:radius>25</gs:radius>\n--> caller edge\n" + FORWARDED)
    call, = collection(capture)["calls"]
    assert [hop["frame"] for hop in call["hops"]] == [1, 3]
    assert [finding["frame"] for finding in call["findings"] if finding["name"] == "uom_missing"] == [1]


def test_a_boundary_is_kept_once_and_is_no_feature(make_capture, tmp_path):
    found = collection(make_capture(ROUTED + ROUTED.replace("48.2085", "48.2086")))
    boundary, = found["service_boundaries"]
    assert [call["service_boundaries"] for call in found["calls"]] == [[0], [0]]
    assert (boundary["mapping"], boundary["whole"]) == ("sip:psap@example.net (Notruf Wien)", True)
    assert {tuple(corner) for corner in boundary["geometry"]["coordinates"][0]} == {
        (16.373, 48.208), (16.375, 48.208), (16.375, 48.209), (16.373, 48.209)}
    hops = found["calls"][0]["hops"]
    assert [hop["message"] for hop in hops] == ["INVITE", "LoST findService", "LoST findServiceResponse", "INVITE"]
    assert hops[3]["notes"][-1].startswith("Routed to sip:psap@example.net")
    path = tmp_path / "routed.geojson"
    path.write_text(json.dumps(found))
    assert "Feature Count: 2\n" in subprocess.check_output(["ogrinfo", "-so", "-al", path], text=True)


def test_a_location_in_answer_to_a_lost_query_is_not_the_callers(make_capture):
    found = collection(make_capture(ROUTED.replace("{lost-answer}", "{answer}")))
    invites = [hop["frame"] for hop in found["calls"][0]["hops"] if hop["message"] == "INVITE"]
    assert [feature["properties"]["frames"] for feature in found["features"]] == [invites]


def test_a_paste_has_no_time():
    found = collection(CAPTURES / "text" / "invite.sip")
    assert {feature["properties"]["time"] for feature in found["features"]} == {None}
    assert [(hop["time"], hop["from"]) for hop in found["calls"][0]["hops"]] == [(None, None)]


def test_bare_documents_have_features_and_no_call(tmp_path):
    presence = (CAPTURES / "text" / "location.xml").read_text(encoding="utf-8").partition("?>")[2]
    path = tmp_path / "documents.txt"
    path.write_text(f'{presence}\n<locationResponse xmlns="urn:ietf:params:xml:ns:geopriv:held">{presence}'
                    "</locationResponse>\n", encoding="utf-8")
    properties = [feature["properties"] for feature in collection(path)["features"]]
    assert [(p["frames"], p["call"], p["call_id"], p["time"], p["party"], p["delivered"]) for p in properties] == [
        ([frame], None, "", None, None, None) for frame in (1, 2)]
