# SPDX-License-Identifier: GPL-2.0-or-later
"""A quick sample of the generated networks, and proof that each of the scorer's checks can fail."""

import copy
from collections import defaultdict

import pytest

from networks.answers import Answers, Row, read_table, tshark
from networks.capture import generate
from networks.check_routing import true_findings
from networks.decidable import decidable_hops
from networks.location import positions
from networks.score import run, score
from networks.tally import Figure, Tally
from networks.truth import DROP, LOSE_BODY, MOVE

LOSSLESS, LOSSY = 1, 3  # Seeds.


def test_a_sample_meets_every_bar(tmp_path):
    tally = run(calls=750, seed=1, folder=tmp_path)
    assert not tally.missed_bars(), tally.table() + "\n" + tally.examples(3)


@pytest.fixture(scope="module")
def capture(tmp_path_factory):
    return tmp_path_factory.mktemp("networks") / "network.pcapng"


@pytest.fixture(scope="module")
def network(capture):
    return generate(LOSSLESS, 200, capture)


def test_stock_tshark_reads_every_message_and_finds_no_fault(network, capture):
    text = tshark("-r", str(capture), "-o", "udp.check_checksum:TRUE", "-o", "tcp.check_checksum:TRUE", "-T", "fields",
                  "-e", "frame.number", "-Y", "(sip or http) and not (_ws.malformed or _ws.expert.severity >= warning)",
                  with_plugin=False)
    assert list(map(int, text.split())) == list(network.frames)


def test_a_seed_gives_the_same_bytes(network, capture, tmp_path):
    generate(LOSSLESS, 200, tmp_path / "again")
    assert (tmp_path / "again").read_bytes() == capture.read_bytes()


def test_every_request_is_answered(network):
    assert all(packet.final for packet in network.captured()
               if not packet.message.status and packet.message.method != "ACK")


def test_only_some_probes_miss_packets(network, tmp_path):
    lossy = generate(LOSSY, 50, tmp_path / "lossy")
    assert network.lossless and all(packet.frames for call in network.calls for packet in call.packets)
    assert not lossy.lossless and not all(packet.frames for call in lossy.calls for packet in call.packets)


def test_a_hop_is_undecidable_only_through_a_b2bua(network):
    undecidable = {packet for packet in network.captured() if packet.opens_leg and packet.previous}
    undecidable -= decidable_hops(network)
    assert undecidable and all(packet.by_b2bua for packet in undecidable)


def test_the_call_table_is_read():
    assert read_table("Frame  Call-ID  Best location  Source  Trust  Validity  Status  Worst finding\n"
                      "7      a@b      Circle -33.85, 151.2 ±30 m  unknown  trusted  valid  200  -\n"
                      "12345  c@d      none  -  -  -  -  Error: em_no_location\n") == [
        Row(7, "a@b", (-33.85, 151.2), "trusted", "200"), Row(12345, "c@d", None, "-", "-")]


def true_tree(packet):
    origins = [value.origin for value in packet.location]
    tree = {"call": [str(packet.call.number)], "trust": ["trusted" if one.added else "untrusted" for one in origins]}
    if packet.fetch and origins:
        trusted = packet.fetch.reference.origin.added and not origins[0].outside
        tree |= {"referenced_in": [str(packet.fetch.invite.frames[0])], "trust": [],
                 "best.trust": ["trusted" if trusted else "untrusted"]}
    if packet.previous:
        tree["relayed_from" if packet.request else "prev_hop"] = [str(packet.previous.frames[0])]
    if packet.request:
        tree["lost.query_in" if packet.lookup else "request_in"] = [str(packet.request.frames[0])]
    if is_mapped(packet):
        tree["route.mapped_in"] = [str(packet.routing.answer.frames[0])]
    tree |= {"": {}, DROP: {"finding": ["location_dropped"]}, MOVE: {"change": ["The position moved 3 km"]},
             LOSE_BODY: {"finding": ["cid_dangling"], "change": ["The body was lost"]}}[packet.fault]
    return tree | {"finding": [*tree.get("finding", []), *true_findings(packet)]}


def is_mapped(packet):
    routing = packet.routing
    return routing and routing.answer and routing.uri == routing.answer.lookup.uri != ""


def is_diverted(packet):
    return packet.routing and packet.routing.diverted


def true_row(call, shown):
    invite = [packet for packet in call.packets if packet.opens_leg and not packet.depth][-1:] or call.packets[:1]
    located = [packet for packet in shown if positions(packet.location)
               and (packet.fetch or packet.from_caller and not packet.request)]
    latest = max(located, key=lambda packet: packet.began, default=None)
    return Row(shown[0].frames[0], invite[0].sip.call_id, latest and positions(latest.location)[0], "untrusted",
               str(invite[0].final.sip.status))


@pytest.fixture(scope="module")
def truthful(network):
    """The answers of a plugin that knew everything."""
    shown = defaultdict(list)
    for packet in network.captured():
        if packet.location or packet.fault or packet.lookup or packet.opens_leg and packet.call.service == "sos":
            shown[packet.call].append(packet)
    trees = {frame: true_tree(packet) for packets in shown.values() for packet in packets for frame in packet.frames}
    return Answers(trees, [true_row(call, packets) for call, packets in shown.items()])


def test_the_truth_meets_every_bar(network, truthful):
    tally = score(network, truthful, Tally())
    assert not tally.missed_bars(), tally.examples(3)


def test_silence_meets_no_bar_that_asks_for_an_answer(network):
    missed = set(score(network, Answers({}, []), Tally()).missed_bars())
    assert missed == {figure for figure in Figure if figure.allowance is not None} - {Figure.OUTSIDE}


def from_outside(packet):
    return packet.source.inside and len(packet.location) == 1 and packet.location[0].origin.outside


def faithful(packet):
    return packet.opens_leg and packet.previous and packet.location and packet.location == packet.previous.location


def is_moved(packet):
    return packet.fault == MOVE


@pytest.mark.parametrize("figure, where, field, wrong", [
    (Figure.OUTSIDE, lambda packet: from_outside(packet) and not packet.fetch, "trust", "trusted"),
    (Figure.OUTSIDE, lambda packet: from_outside(packet) and packet.fetch, "best.trust", "trusted"),
    (Figure.ADDED, lambda packet: any(value.origin.added for value in packet.location), "trust", "unverified"),
    (Figure.LINK, faithful, "prev_hop", "1"),
    (Figure.LINK, lambda packet: packet.call.kind == "conference leg", "prev_hop", "occasion"),
    (Figure.LINK, lambda packet: packet.opens_leg and packet.depth > 1, "prev_hop", "two hops back"),
    (Figure.LINK, lambda packet: packet.request, "request_in", "1"),
    (Figure.LINK, lambda packet: packet.request, "relayed_from", "1"),
    (Figure.LINK, lambda packet: packet.fetch, "referenced_in", "1"),
    (Figure.CALL, lambda packet: packet.call.kind == "stranger's call", "call", "0"),
    (Figure.CALL, faithful, "call", "9999"),
    (Figure.BLAME, faithful, "finding", "location_dropped"),
    (Figure.BLAME, faithful, "change", "The location body was changed"),
    (Figure.BLAME, is_moved, "finding", "location_dropped"),
    (Figure.LINKED, faithful, "prev_hop", None),
    (Figure.LOSS, lambda packet: packet.fault == DROP, "finding", None),
    (Figure.LOSS, lambda packet: packet.fault == LOSE_BODY, "finding", None),
    (Figure.MOVE, is_moved, "change", "The location body was changed"),
    (Figure.PAIRED, lambda packet: packet.lookup and packet.request, "lost.query_in", "1"),
    (Figure.TIE, lambda packet: packet.lookup, "call", "0"),
    (Figure.DECIDABLE_TIED, lambda packet: packet.lookup, "call", None),
    (Figure.MAPPED_IN, is_mapped, "route.mapped_in", "first answer"),
    (Figure.MAPPED_IN, is_diverted, "route.mapped_in", "own answer"),
    (Figure.ALARM, is_mapped, "finding", "route_not_mapped"),
    (Figure.ALARM, lambda packet: packet.lookup and packet.lookup.uri, "finding", "lost_failed"),
])
def test_a_wrong_field_misses_its_bar(network, truthful, figure, where, field, wrong):
    answers = copy.deepcopy(truthful)
    first_answer = next(packet for packet in network.captured() if packet.lookup and packet.request)
    for frame, tree in answers.trees.items():
        if where(packet := network.frames[frame]):
            other = {"occasion": packet.call.occasion, "two hops back": packet.previous and packet.previous.previous,
                     "first answer": first_answer, "own answer": packet.routing and packet.routing.answer}
            tree[field] = [str(other[wrong].frames[0])] if wrong in other else [wrong] if wrong else []
    assert figure in score(network, answers, Tally()).missed_bars()


def callees_position(call):
    return next((positions(packet.location)[0] for packet in call.packets
                 if packet.location and not packet.from_caller and not packet.fetch), None)


def first_position(call):
    return next(iter(positions(call.packets[0].location)), None)


def last_invite(call):
    return [call.packets[0], *(packet for packet in call.packets if packet.opens_leg)][-1]


@pytest.mark.parametrize("figure, column, wrong", [
    (Figure.POSITION, "position", callees_position),
    (Figure.POSITION, "position", first_position),
    (Figure.STATUS, "status", lambda call: str(last_invite(call).final.sip.status)),
    (Figure.STATUS, "status", lambda call: str(call.packets[0].final.sip.status)),
    (Figure.STATUS, "status", lambda call: "-"),
    (Figure.ROW, "call_id", lambda call: last_invite(call).sip.call_id),
    (Figure.OUTSIDE, "trust", lambda call: "trusted"),
])
def test_a_wrong_column_misses_its_bar(network, truthful, figure, column, wrong):
    answers = copy.deepcopy(truthful)
    for row in answers.rows:
        setattr(row, column, wrong(network.frames[row.frame].call) or getattr(row, column))
    assert score(network, answers, Tally()).missed_bars() == [figure]


@pytest.mark.parametrize("rows", [lambda rows: rows[1:], lambda rows: rows + rows[:1]])
def test_a_call_has_exactly_one_row(network, truthful, rows):
    assert score(network, Answers(truthful.trees, rows(truthful.rows)), Tally()).missed_bars() == [Figure.ROW]
