# SPDX-License-Identifier: GPL-2.0-or-later
import json
import subprocess

from shark import SAMPLE, fields, run, tshark


def test_the_info_column_has_a_summary_unless_it_is_turned_off():
    assert tshark("-r", SAMPLE, "-c", 1).endswith("Location: Circle 48.2082, 16.3738 ±25 m\n")
    assert tshark("-r", SAMPLE, "-o", "sipgeo.info_column:FALSE") == tshark("-r", SAMPLE, with_plugin=False)


def test_a_disabled_protocol_adds_nothing():
    assert tshark("-r", SAMPLE, "-V", "--disable-protocol", "sipgeo") == tshark("-r", SAMPLE, "-V", with_plugin=False)


def test_an_unreadable_entry_is_reported_once_and_trusts_nothing():
    result = run("-r", SAMPLE, "-2", "-o", "sipgeo.trusted_networks:192.0.2.0/99", "-T", "fields", "-e", "sipgeo.trust")
    assert result.stderr.count('sipgeo.trusted_networks: "192.0.2.0/99"') == 1
    assert set(result.stdout.replace(",", " ").split()) == {"unattributed", "untrusted"}


def test_trusted_hosts_alone_cannot_make_a_value_trusted():
    rows = fields(SAMPLE, ["sipgeo.trust"], "-o", "sipgeo.trusted_hosts:edge.example.com").values()
    assert {trust for row in rows for trust in row["sipgeo.trust"]} == {"unattributed", "unverified"}


def test_emergency_numbers_replace_the_default(make_capture):
    capture = make_capture("== 112\nuri: tel:112\n== 118\nuri: sip:118@example.net")
    assert list(fields(capture, ["sipgeo.emergency"], "-o", "sipgeo.emergency_numbers:110, 118")) == [2]


def test_numbers_ignore_a_locale_with_a_decimal_comma(tmp_path):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", tmp_path / "de_DE.UTF-8"], check=True)
    german = {"LOCPATH": str(tmp_path), "LC_ALL": "de_DE.UTF-8"}
    assert subprocess.run(["/usr/bin/printf", "%.1f", "1"], env=german, capture_output=True).stdout == b"1,0"

    assert fields(SAMPLE, ["sipgeo.best.lat"], env=german)[1] == {"sipgeo.best.lat": ["48.2082"]}
    assert "Latitude: 48.2082\n" in tshark("-r", SAMPLE, "-V", env=german)
    column = ("-o", 'gui.column.format:"Lat","%Cus:sipgeo.best.lat"')
    assert tshark("-r", SAMPLE, "-c", "1", *column, env=german).strip() == "48.2082"
    reports = ("-r", SAMPLE, "-q", "-z", "sipgeo,geojson,-")
    assert json.loads(tshark(*reports, env=german)) == json.loads(tshark(*reports))
