# SPDX-License-Identifier: GPL-2.0-or-later
"""Real peers: SIPp calling through Kamailio, as tools/record_kamailio.sh captured them."""

from shark import CAPTURES, fields

NAMES = ["sipgeo.source", "sipgeo.trust", "sipgeo.validity", "sipgeo.best.lat", "sipgeo.prev_hop", "sipgeo.added_by",
         "sipgeo.request_in", "sipgeo.relayed_from", "sipgeo.error.code", "sipgeo.finding"]


def call(call_id):
    return fields(CAPTURES / "kamailio.pcapng", NAMES, "-Y", f'sip.Call-ID == "{call_id}@example.com"',
                  "-o", "sipgeo.trusted_networks:127.0.0.20,127.0.0.30").items()


def test_kamailio_adds_a_value_with_loc_src():
    (first, sent), (_, forwarded) = call("answered")
    assert sent["sipgeo.best.lat"] == forwarded["sipgeo.best.lat"] == ["52.5163"]
    assert forwarded["sipgeo.prev_hop"] == [str(first)]
    assert forwarded["sipgeo.source"] == ["unknown", "proxy.example.com"]
    assert forwarded["sipgeo.trust"] == ["unattributed", "trusted"]
    assert forwarded["sipgeo.added_by"] == ["127.0.0.20"]
    assert sorted(forwarded["sipgeo.finding"]) == ["geo_added_second", "geo_cleartext"]


def test_a_424_ends_the_other_call():
    (first, _), (second, forwarded), (third, refusal), (_, relayed) = call("refused")
    assert forwarded["sipgeo.validity"] == ["unusable"]
    assert refusal == {"sipgeo.request_in": [str(second)], "sipgeo.error.code": ["100"]}
    assert relayed == {"sipgeo.request_in": [str(first)], "sipgeo.relayed_from": [str(third)],
                       "sipgeo.error.code": ["100"]}
