# SPDX-License-Identifier: GPL-2.0-or-later
"""Kamailio's lost module as an ESRP. What to expect follows from kamailio/esrp.cfg and tools/lost_server.py."""

from functools import cache

import pytest

from shark import CAPTURES, fields

CALLS = ["berlin", "vienna", "paris", "rome"]  # As tools/record_kamailio.sh dials them, one after the other.
NAMES = ["call", "finding", "prev_hop", "best.lat", "lost.message", "lost.service", "lost.lat", "lost.lon", "lost.uri",
         "lost.error", "lost.query_in", "lost.answer_in", "route.to", "route.mapped_in"]


@cache
def frames():
    rows = fields(CAPTURES / "kamailio-lost.pcapng", ["ip.src", *(f"sipgeo.{name}" for name in NAMES)], "-2",
                  "-Y", 'http || sip.Method == "INVITE" || sip.Status-Code >= 300')
    return [{"frame": [str(number)]} | {name.removeprefix("sipgeo."): values for name, values in row.items()}
            for number, row in rows.items()]


def call(name):
    """The caller's INVITE, the query, the answer, and what Kamailio then sent."""
    first = 4 * CALLS.index(name)
    return frames()[first:first + 4]


def findings(frame):
    return set(frame.get("finding", [])) - {"geo_cleartext"}


@pytest.mark.parametrize("name", CALLS)
def test_a_query_is_tied_to_its_call_though_it_leaves_from_another_address(name):
    invite, query, answer, sent = call(name)
    assert query["ip.src"] != sent["ip.src"] == ["127.0.0.20"]
    assert invite["call"] == query["call"] == answer["call"] == sent["call"] == [str(CALLS.index(name))]
    assert (query["lost.answer_in"], answer["lost.query_in"]) == (answer["frame"], query["frame"])
    assert query["lost.lat"] == invite["best.lat"] and "best.lat" not in query


@pytest.mark.parametrize("name, service, lon, psap", [
    ("berlin", "urn:service:sos", "13.3777", "sip:berlin@psap.example.net"),
    ("vienna", "urn:service:sos.fire", "16.3738", "sip:wien@psap.example.net")])
def test_a_mapped_call_goes_where_lost_answered(name, service, lon, psap):
    invite, query, answer, forwarded = call(name)
    assert (query["lost.message"], query["lost.service"], query["lost.lon"]) == (["findService"], [service], [lon])
    assert (answer["lost.message"], answer["lost.uri"]) == (["findServiceResponse"], [psap])
    assert (forwarded["route.to"], forwarded["route.mapped_in"]) == ([f"{psap};lr"], answer["frame"])
    assert forwarded["prev_hop"] == invite["frame"]
    assert not any(map(findings, call(name)))


def test_not_found_takes_the_default_route():
    _, _, answer, forwarded = call("paris")
    assert (answer["lost.message"], answer["lost.error"]) == (["errors"], ["notFound"])
    assert forwarded["route.to"] == ["sip:default@psap.example.net;lr"] and "route.mapped_in" not in forwarded
    assert list(map(findings, call("paris"))) == [set(), set(), {"lost_failed"}, set()]


def test_a_refusal_after_not_found_breaks_rfc_6881():
    """SP-28: a proxy that fails to get a mapping must provide a default one."""
    assert list(map(findings, call("rome"))) == [set(), set(), {"lost_failed"}, {"route_no_default"}]
