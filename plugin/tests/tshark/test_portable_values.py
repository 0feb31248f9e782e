# SPDX-License-Identifier: GPL-2.0-or-later
"""Values that the system's libraries would otherwise decide. ./dev windows compares the rest."""

import json

import pytest

from shark import fields, pdml, tshark


@pytest.mark.parametrize("corners", [
    "-89.99 0 -89.99 -90 -89.99 180 -89.99 90 -89.99 0", "89 10 89 130 89 -110 89 10"])
def test_a_centre_on_a_pole_has_the_longitude_zero(make_capture, corners):
    capture = make_capture(f"== Pole\nplace: {{polygon}}\ncorners: {corners}")
    assert fields(capture, ["pidflo.centroid.lon"]) == {1: {"pidflo.centroid.lon": ["0"]}}


def test_an_edge_along_a_pole_does_not_go_round_by_that_longitude(make_capture):
    capture = make_capture("== Wedge\nplace: {polygon}\ncorners: 89 170 89 -170 90 -170 90 170 89 170")
    features = json.loads(tshark("-r", capture, "-q", "-z", "sipgeo,geojson,-"))["features"]
    (pieces,) = [each["geometry"]["coordinates"] for each in features if each["geometry"]["type"] == "MultiPolygon"]
    assert min(abs(corner[0]) for piece in pieces for corner in piece[0]) == 170


@pytest.mark.parametrize("time", ["1969-12-31T23:59:59Z", "3001-01-01T00:00:00Z", "9999-12-31T23:59:59Z"])
def test_a_time_that_windows_cannot_print_is_in_the_label(make_capture, time):
    capture = make_capture(f"== Far\ntimestamp: {time}")
    assert pdml(capture)[1]["pidflo.timestamp"][0].get("showname") == f"Timestamp: {time}"


def test_a_byte_that_windows_1252_lacks_spoils_no_other(make_capture):
    capture = make_capture('== Euro\ndeclaration: <?xml version="1.0" encoding="windows-1252"?>\n'
                           "place: {civic}\naddress: <ca:A3>{0x81}</ca:A3><ca:NAM>{0x80}</ca:NAM>")
    assert fields(capture, ["pidflo.civic.nam"]) == {1: {"pidflo.civic.nam": ["€"]}}
