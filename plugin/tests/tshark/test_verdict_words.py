# SPDX-License-Identifier: GPL-2.0-or-later
"""What a summary says, and that a severity agrees with the validity beside it."""

import pytest

import scenario
from shark import CAPTURES, fields, registered, tshark


def summaries(capture):
    return [line.partition("| Location: ")[2] for line in tshark("-r", capture).splitlines()]


def severities():
    rows = (line.split("|") for line in (CAPTURES.parent / "docs" / "findings.md").read_text().splitlines())
    return {row[1].strip(" `"): row[2].strip() for row in rows if len(row) > 2 and ".expert." in row[1]}


def test_a_healthy_call_has_no_finding_above_chat(make_capture):
    capture = make_capture("== as a phone sends it\nuri: urn:service:sos\nusage-rules:\n")
    assert sorted(fields(capture, ["sipgeo.finding"])[1]["sipgeo.finding"]) == ["geo_cleartext", "geopriv_usage_rules"]
    assert tshark("-r", capture, "-q", "-z", "expert,note") == ""
    assert tshark("-r", capture, "-q", "-z", "sipgeo,calls").splitlines()[-2].split()[-1] == "-"


def test_every_unusable_value_in_the_scenarios_has_an_error():
    severity = severities()
    errors = {name.partition(".expert.")[2] for name in registered() if severity.get(name) == "Error"}
    unusable = [row for path in scenario.all_paths()
                for row in fields(path.with_suffix(".pcapng"), ["sipgeo.validity", "sipgeo.finding"]).values()
                if "unusable" in row.get("sipgeo.validity", [])]
    assert len(unusable) > 50
    assert [row for row in unusable if not errors & set(row.get("sipgeo.finding", []))] == []


@pytest.mark.parametrize("street, summary", [
    ("Ring (trusted)", '"Ring [trusted]"'),
    ("Circle 48.2, 16.4", '"Circle 48.2, 16.4"'),
    ("none", '"none"'),
    ("Ring, +2 more", '"Ring, +2 more"'),
    ("Ring (truѕted)", '"Ring [truѕted]"'),
    ("Invalidenstraße", "Invalidenstraße"),
    ("Circle Drive (north)", "Circle Drive (north)"),
])
def test_a_senders_text_cannot_pass_for_a_verdict(make_capture, street, summary):
    assert summaries(make_capture(f"== a street\nplace: {{civic}}\naddress: <ca:RD>{street}</ca:RD>\n")) == [summary]


def test_a_summary_counts_locations_and_says_why_there_is_none(make_capture):
    assert summaries(make_capture("""
== one location, though its cid dangles
part-headers: Content-Type: application/pidf+xml
== one location under two values
values: {cid}, {cid}
== a reference besides
values: {cid}, {ref}
== none at all
message: {bodiless}
""")) == [*["Circle 48.2082, 16.3738 ±25 m"] * 2, "Circle 48.2082, 16.3738 ±25 m, +1 more",
          "unusable cid:loc@example.com: The cid matches no Content-ID in the message"]


def test_a_shortened_address_keeps_street_and_town(make_capture):
    (summary,) = summaries(make_capture(f"""
== a long name
place: {{civic}}
address: <ca:A3>Wien</ca:A3><ca:RD>Stephansplatz</ca:RD><ca:HNO>3</ca:HNO><ca:NAM>{"Domkirche " * 12}</ca:NAM>
"""))
    assert "3 Stephansplatz, Wien" in summary
