# SPDX-License-Identifier: GPL-2.0-or-later
"""The Flow Graph, the list of calls and the profile's colours. The values are those that the scenarios send."""

import re
import shutil
from pathlib import Path

import pytest

import sandbox
import scenario
from recorder import HOSTS, Recording
from shark import CAPTURES, SAMPLE, TRUSTED, sharkd, tshark

VIENNA = "Circle 48.2082, 16.3738 ±25 m"
PARIS = "Circle 48.8584, 2.2945 ±25 m"

# Each message is one frame, but for those over TCP.
CALLS = r"""
== 0: passed on, and repeated
uri: sip:1-1-2@example.net;user=phone
headers: P-Asserted-Identity: <tel:+1-202-555-0101>, <sip:other@example.com>
--> caller edge
--> edge psap
via: {via-edge}
--> edge psap after=0.5

== 1: dropped on the way
--> caller edge
--> edge psap
via: {via-edge}
message: {bodiless}
location:

== 2: added on the way
--> caller edge
message: {bodiless}
location:
--> edge psap
via: {via-edge}
message: {request}
location: Geolocation: {cid};loc-src=edge.example.com
pos: 48.8584 2.2945

== 3: refused, and tried again with another location
--> caller edge
radius: <gs:radius>25</gs:radius>
--> edge caller
message: {response}
--> caller edge
message: {request}
cseq: 2
radius: <gs:radius {m}>25</gs:radius>

== 4: a good location beside a forged one and a dangling one
--> abroad edge
values: {cid}, {cid2};loc-src=edge.example.com, <cid:nowhere@example.com>
more-parts: {second-part}

== 5: a sender's text that would be markup, a format, a column or a verdict
to: sip:a|b%n@example.net
place: {civic}
address: <ca:country>AT</ca:country><ca:A3>&lt;b>Wien &amp;#65; %s</ca:A3><ca:RD>Ring (trusted)</ca:RD>

== 6: cut short on the way
--> caller edge
--> edge psap snap=900
via: {via-edge}

== 7: only a cell, over IPv6
--> caller6 edge6
uri: urn:service:sos
message: {bodiless}
location: P-Access-Network-Info: 3GPP-E-UTRAN-FDD; utran-cell-id-3gpp=2320100010000001

== 8: the last hop's fetch fails
--> edge psap
message: {bodiless}
values: {ref}
--> psap lis https
message: {get}
--> lis psap https
message: {answer}
http-status: 404 Not Found
answer-type: text/plain
answer-body: Gone

== 9: only the proxy fetches
--> caller edge
message: {bodiless}
uri: urn:service:sos
values: {ref}
--> edge lis https
message: {get}
--> lis edge https
message: {answer}
--> edge psap
message: {bodiless}
via: {via-edge}

== LoST answers, and then fails
--> core lis http
message: {query}
--> lis core http
message: {lost-answer}
mapped: <uri>xmpp:psap@example.net</uri><uri>sip:psap@example.net</uri>
--> core lis http
message: {query}
--> lis core http
message: {lost-answer}
lost-body: <errors {lost-ns} source="ecrf.example.net"><notFound/></errors>
"""


@pytest.fixture(scope="module")
def calls(tmp_path_factory):
    path = tmp_path_factory.mktemp("windows") / "calls.pcapng"
    path.write_bytes(Recording(scenario.parse(CALLS, scenario.default_slots())).capture())
    return path


def listed(capture, *arguments, only=""):
    """The rows of the list, each by the titles of the columns."""
    lines = tshark("-r", capture, "-q", *TRUSTED, *arguments, "-z", "sipgeo,list" + only).splitlines()
    titles, *rows = (line.split(" |")[:-1] for line in lines if line.endswith(" |"))
    return [dict(zip(titles, row, strict=True)) for row in rows]


def journeys(rows):
    return [(row["Location sent"], row["Location delivered"]) for row in rows]


def arrows(capture, home):
    """By sharkd, which cuts nothing: the ends, the time and the comment of each arrow."""
    _, _, result = sharkd(home, ("setconf", {"name": "sipgeo.trusted_networks", "value": "192.0.2.0/24"}),
                          ("load", {"file": str(capture)}), ("tap", {"tap0": "seqa:sipgeo"}))
    graph = result["taps"][0]
    return [(*(graph["nodes"][node] for node in flow["n"]), flow["t"], flow["c"]) for flow in graph["flows"]]


@pytest.fixture(scope="module")
def story(calls):
    return arrows(calls, calls.parent)


def test_the_flow_of_the_sample():
    lines = tshark("-r", SAMPLE, "-q", *TRUSTED, "-z", "flow,sipgeo,network,sipgeo.call == 0").splitlines()
    told = [line for line in lines if re.match(r"\|\d", line)]
    expected = [("INVITE: Circle", f"Carries {VIENNA}"),
                ("INVITE: Circle", "Location 2 was added with loc-src"),
                ("GET: fetch", "Fetches the reference of frame 2"),
                ("HTTP 200: ArcBand", "Trusted: Answers the fetch for frame 2"),
                ("UPDATE: Circle", "Moved 129 m")]
    for line, (label, comment) in zip(told, expected, strict=True):
        assert label in line and line.rpartition("|")[2].startswith(comment)


@pytest.mark.parametrize("source, destination, comment", [
    ("edge", "psap", f"Location unchanged. Carries {VIENNA}"),
    ("edge", "psap", "Repeats frame 2"),
    ("edge", "psap", "No location: All location was dropped"),
    ("edge", "psap", f"Warning: Location 1 was added with loc-src.*Carries {PARIS}, from edge.example.com .trusted."),
    ("edge", "caller", "Error: Reports error 100 Cannot Process Location"),
    ("abroad", "edge", f"Error: .*nowhere@example.com.*Carries {VIENNA}. Also .*"),
    ("caller6", "edge6", "Warning: .*cell.*"),
    ("lis", "psap", "No location: .*HTTP 404"),
    ("core", "lis", f".*Asks who serves urn:service:sos at {VIENNA}"),
    ("lis", "core", ".*Route to sip:psap@example.net, Notruf Wien"),
    ("lis", "core", "Error: .*notFound.*"),
])
def test_an_arrow_says(story, source, destination, comment):
    between = [arrow[3] for arrow in story if arrow[:2] == (HOSTS[source], HOSTS[destination])]
    assert any(re.fullmatch(comment, text) for text in between), between


def test_a_hop_that_was_cut_is_not_said_to_be_unchanged(story):
    (cut,) = (comment for *_, comment in story if "not readable here" in comment)
    assert "unchanged" not in cut and not cut.startswith("No location")


def test_a_senders_text_is_no_markup_and_no_verdict(story):
    (comment,) = (comment for *_, comment in story if "Ring" in comment)
    assert r"\x3cb>Wien \x26#65; %s" in comment and "(trusted)" not in comment


def test_text_gets_no_time_and_no_address(tmp_path):
    paste = CAPTURES / "text" / "invite.sip"
    assert [arrow[:3] for arrow in arrows(paste, tmp_path)] == [("(sender)", "(receiver)", "")]
    (row,) = listed(paste)
    assert (row["Time"], row["Delivered to"]) == ("-", "-")


def test_a_bare_document_gets_no_status():
    assert " Document: " in tshark("-r", CAPTURES / "text" / "location.xml", "-q", "-z", "flow,sipgeo,network")


def test_the_list_of_calls(calls):
    rows = listed(calls)
    assert rows == listed(calls, "-2")
    began = tshark("-r", calls, "-c", 1, "-T", "fields", "-t", "ud", "-e", "_ws.col.Time")
    assert rows[0] == {"Call": "0", "Frame": "1", "Time": began[:19].replace(" ", "T") + "Z", "Caller": "+12025550101",
                       "Dialled": "112", "Location sent": VIENNA, "Location delivered": VIENNA,
                       "Delivered to": HOSTS["psap"]}
    sent = journeys(rows)
    assert sent[1:5] == [(VIENNA, "none"), ("none", PARIS), (VIENNA, VIENNA), (VIENNA, VIENNA)]
    assert "%n" in rows[5]["Dialled"] and "|" not in rows[5]["Dialled"]
    assert sent[6][1].startswith("not readable here")
    assert sent[7] == ("only a cell", "only a cell")
    assert sent[8][1] == "none: the fetch failed"
    assert sent[9][1].startswith("reference https://lis.example.com/")


def test_what_the_last_hop_fetched_is_delivered():
    assert journeys(listed(SAMPLE))[0][1].startswith(f"{VIENNA}; fetched ArcBand")


def test_a_filter_makes_no_hop_pass_for_the_first_or_the_last(calls):
    assert journeys(listed(calls, "-2", only=",frame.number in {2, 4}")) == [("see frame 1", VIENNA), (VIENNA, "none")]


def test_the_profile_colours_by_the_best_location_and_then_as_wireshark_does(calls, tmp_path):
    shutil.copytree(sandbox.BUILD / "profile", tmp_path / "wireshark")
    text = tshark("-r", calls, *TRUSTED, "--color", "-T", "fields", "-e", "ip.src", "-e", "frame.coloring_rule.name",
                  env={"XDG_CONFIG_HOME": str(tmp_path)})
    colours = [tuple(line.split("\t")) for line in text.splitlines()]
    assert [name for _, name in colours[3:9]] == [
        "Location", "Location unusable or lost", "UDP", "Location trusted", "Location degraded",
        "Location error reported"]
    assert [name for source, name in colours if source == HOSTS["abroad"]] == ["Location"]
    assert colours[-1] == (HOSTS["lis"], "Location error reported")


def test_the_profile_has_all_of_wiresharks_own_rules_below_ours():
    folder = re.search(r"^Global configuration:\s*(.*)", tshark("-G", "folders"), re.M)[1]
    stock, ours = (re.findall(r"^@.*", (path / "colorfilters").read_text(), re.M)
                   for path in (Path(folder), sandbox.BUILD / "profile"))
    assert stock and ours[-len(stock):] == stock
