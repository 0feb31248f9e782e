# SPDX-License-Identifier: GPL-2.0-or-later
"""Every way of asking tshark gives the same values, in one pass and in two."""

import json
import re
from collections import Counter, defaultdict
from functools import cache
from xml.etree import ElementTree

import pytest

from readings import SCENARIOS, each_of, two_passes
from shark import CAPTURES, FORWARD_LINKS, SAMPLE, TRUSTED, fields, is_ours, plain, registered, tshark

every_scenario = pytest.mark.parametrize("name", SCENARIOS)
transports_and_links = each_of("transports", "references")
both_passes = pytest.mark.parametrize("passes", [(), ("-2",)], ids=["one-pass", "two-pass"])


@cache
def valued_fields():
    return [name for name, kind in registered().items() if kind not in ("FT_NONE", "FT_PROTOCOL")]


def source(name):
    return ["-r", CAPTURES / f"{name}.pcapng", *SCENARIOS[name].preferences]


@cache
def reference(name):
    """From the two-pass PDML that test_scenarios.py checks against each scenario's expectations."""
    frames = two_passes(name)
    return {number: {field: [plain(item.get("show")) for item in items[field]] for field in valued_fields()
                     if items[field]} for number, items in frames.items() if items["sipgeo"]}


def only(frames, wanted):
    kept = {number: {name: values for name, values in row.items() if wanted(name)} for number, row in frames.items()}
    return {number: row for number, row in kept.items() if row}


def backward(frames):
    return only(frames, lambda name: name not in FORWARD_LINKS)


@every_scenario
def test_one_pass_differs_from_two_in_forward_links_alone(name):
    one, two = (fields(*source(name)[1:2], valued_fields(), *source(name)[2:], *passes) for passes in ([], ["-2"]))
    assert two and backward(one) == backward(two)


@transports_and_links
@both_passes
def test_fields(name, passes):
    assert backward(fields(source(name)[1], valued_fields(), *passes)) == backward(reference(name))


def gather(pairs, found):
    for key, value in pairs:
        if isinstance(value, list):
            gather(value, found)
        elif key in valued_fields():
            found[key].append(plain(value))
    return found


@transports_and_links
@both_passes
def test_json(name, passes):
    packets = json.loads(tshark(*source(name), "-T", "json", *passes), object_pairs_hook=list)
    frames = {number: dict(gather(packet, defaultdict(list))) for number, packet in enumerate(packets, 1)}
    assert backward(frames) == backward(reference(name))


@transports_and_links
@both_passes
def test_ek(name, passes):
    documents = [line for line in tshark(*source(name), "-T", "ek", *passes).splitlines() if '"layers"' in line]
    for field in ("sipgeo.best.lat", "pidflo.radius", "sipgeo.trust"):
        pattern = re.compile(f'_{field.replace(".", "_")}":' + r'(\[[^]]*]|"[^"]*"|[-\d.]+)')
        frames = {number: {field: re.findall(r"[\w.]+", " ".join(pattern.findall(line)))}
                  for number, line in enumerate(documents, 1) if pattern.search(line)}
        assert frames == only(reference(name), field.__eq__)


@transports_and_links
@both_passes
def test_filter_without_a_visible_tree(name, passes):
    lines = tshark(*source(name), "-Y", 'pidflo.lat == 48.2082 || sipgeo.trust == "unverified"', *passes).splitlines()
    assert [int(line.split()[0]) for line in lines] == [
        number for number, row in reference(name).items()
        if "48.2082" in row.get("pidflo.lat", []) or "unverified" in row.get("sipgeo.trust", [])]


@transports_and_links
@both_passes
def test_custom_column(name, passes):
    text = tshark(*source(name), "-o", 'gui.column.format:"No.","%m","Lat","%Cus:sipgeo.best.lat"', *passes)
    rows = [line.split() for line in text.splitlines()]
    assert {int(row[0]): {"sipgeo.best.lat": row[1].split(",")} for row in rows if row[1:]} == only(
        reference(name), "sipgeo.best.lat".__eq__)


@each_of("transports", "references", "hops", "shapes")
@both_passes
def test_expert_statistics(name, passes):
    text = tshark(*source(name), "-q", "-z", "expert", *passes)
    rows = re.findall(r"^ +(\d+) +\w+ +(?:SIPGEO|PIDF-LO)  ", text, re.M)
    assert sum(map(int, rows)) == sum(len(row.get("sipgeo.finding", [])) for row in reference(name).values()) > 0


@both_passes
@pytest.mark.parametrize("option", [("-V",), ("-O", "sipgeo")])
def test_the_tree_tells_the_story(option, passes):
    lines = Counter(line.strip() for line in tshark("-r", SAMPLE, *TRUSTED, *option, *passes).splitlines())
    assert lines["Location 1: Circle 48.2082, 16.3738 ±25 m"] == 2
    assert lines["Location 1: Circle 48.2066, 16.3655 ±80 m, from edge.example.com (untrusted)"] == 1
    assert lines["Status: Bad Location Information (424)"] == 1
    assert lines["Code: Cannot Process Location (100)"] == 1
    assert lines["Radius: 25 m"] == 3
    assert lines["[Retransmission allowed: False]"] == 0 < lines["Retransmission allowed: True"]


@every_scenario
def test_stock_fields_stay_as_they_are(name):
    def stock_items(**options):
        packets = ElementTree.fromstring(tshark(*source(name)[:2], "-T", "pdml", **options).encode(errors="replace"))
        return [item.attrib for packet in packets for protocol in packet if not is_ours(protocol.get("name"))
                for item in protocol.iter()]
    assert stock_items() == stock_items(with_plugin=False)


def test_decoded_bytes_are_a_data_source():
    dump = tshark(*source("bodies"), "-x")
    for title in ("Base64-decoded", "Quoted-printable-decoded", "Inflated"):
        assert f"{title} location body (" in dump
    assert "Location body as UTF-8 (" in dump
