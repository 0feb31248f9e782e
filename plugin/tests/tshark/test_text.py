# SPDX-License-Identifier: GPL-2.0-or-later
"""A message or a document has the same values in text as in a capture, and nothing is made up for it."""

import pytest

import logs
from readings import SCENARIOS
from shark import CAPTURES, TRUSTED, sharkd, tshark
from text_support import DOCUMENT, INVITE, PLACE, SCHOENBRUNN, TEXTS, document_fields, message, rows, saved

ENDS = ["exported_pdu.ipv4_src", "exported_pdu.src_port", "exported_pdu.ipv4_dst", "exported_pdu.dst_port"]


def test_the_scenarios_give_the_values_of_their_captures(tmp_path):
    names = [name for name in document_fields() if name not in ("pidflo.age", "pidflo.retention_expiry")]
    names = [name for name in names if not name.endswith("retention_expired")] + PLACE[:2]
    text, captured = b"", []
    for name in ("shapes", "places"):
        text += b"".join(case.payload().replace(b"\r\n", b"\n") + b"\n" for case in SCENARIOS[name].messages)
        captured += rows(CAPTURES / f"{name}.pcapng", names, "-Y", "sip")
    assert len(captured) > 100
    assert rows(saved(tmp_path, text), names) == captured


def test_each_style_of_log_gives_the_place_and_what_it_says_of_the_message(tmp_path):
    source, both = ["198.51.100.7", "5062"], ["198.51.100.7", "5062", "192.0.2.10", "5060"]
    facts = {"plain": ([], False), "asterisk": (source, True), "asterisk_console": (source, False),
             "kamailio": (source, False), "kamailio_syslog": (source, True), "sipdump": (both, True),
             "freeswitch": (source, False), "sngrep": (both, True), "ngrep": (both, True), "sbc": (both, False),
             "json_field": ([], False), "mail": ([], False)}
    path = saved(tmp_path, "".join(style(INVITE) for style in logs.STYLES.values()))
    found = rows(path, [*PLACE, *ENDS, "frame.time_epoch", "pidflo.age", "_ws.malformed"])
    for name, row in zip(logs.STYLES, found, strict=True):
        ends, has_time = facts[name]
        assert [value for field in ENDS for value in row.pop(field, [])] == ends, name
        assert row.pop("frame.time_epoch", None) == (["1773480420.100000000"] if has_time else None), name
        # Only these give a zone.
        assert row.pop("pidflo.age", None) == (["10.100000000"] if name in ("kamailio_syslog", "sipdump") else None)
        assert row == SCHOENBRUNN, name


def test_what_pasting_does_to_lines_is_not_blamed_on_the_sender(tmp_path):
    head, _, body = INVITE.partition("\r\n\r\n")
    pastes = [
        INVITE, logs.prefixed(INVITE, "    "), logs.prefixed(INVITE, "\t"), logs.prefixed(INVITE, "\xa0\xa0"),
        logs.prefixed(INVITE, "    ").lstrip(), logs.prefixed(INVITE, "{:3}: "), INVITE.replace("\r\n", "  \n"),
        INVITE.replace("\r\n", "\r\r\n"), INVITE.replace("\r\n", "\n\n"), INVITE.replace("\r\n", "^M\n"),
        INVITE.replace("\r\n\r\n", "\n"), INVITE.replace("  ", ""), INVITE.replace("  ", "      "),
        head + "\n\n" + logs.prefixed(body, "  "), INVITE.replace("Geolocation: ", "Geolocation:\n"),
        INVITE.replace("UTF-8", "ISO-8859-1"), INVITE.replace("Content-Length: 1280\r\n", ""),
        INVITE.replace("16.3122</", "16.3122\n[2026-03-14 09:27:00] NOTICE[7] a.c: 17 peers\n</"), INVITE.rstrip()]
    assert rows(saved(tmp_path, "\n".join(pastes)), PLACE) == [SCHOENBRUNN] * len(pastes)


@pytest.mark.parametrize("text, encoding", [
    ("\ufeff" + INVITE.replace("\n", ""), "utf-8"), ("\ufeff" + INVITE, "utf-16-be"), (INVITE, "utf-16-le"),
    (INVITE, "cp1252"), (DOCUMENT, "cp1252"),
    (DOCUMENT.replace("UTF-8", "UTF-16"), "utf-16"), ("\ufeff" + DOCUMENT, "utf-8"),
    (DOCUMENT.partition("\n")[2], "cp1252"), (logs.mail(DOCUMENT), "utf-8"),
    (DOCUMENT.replace("  ", "\xa0 ") + "$ exit\n", "utf-8")], ids=range(10))
def test_encodings_and_bare_documents(tmp_path, text, encoding):
    assert rows(saved(tmp_path, text.encode(encoding)), [*PLACE, "pidflo.age"], "-2") == [SCHOENBRUNN]


def test_characters_beyond_latin_1(tmp_path):
    for encoding, street in (("utf-16", "𠮷田通り"), ("cp1252", "Cœur d’Alene")):
        path = saved(tmp_path, INVITE.replace("Schönbrunner Schloßstraße", street).encode(encoding))
        assert rows(path, ["pidflo.civic.rd"]) == [{"pidflo.civic.rd": [street]}]


def test_held_and_several_documents(tmp_path):
    presence = DOCUMENT.partition("\n")[2]
    held = f'<locationResponse xmlns="urn:ietf:params:xml:ns:geopriv:held">\n{presence}</locationResponse>\n'
    assert rows(saved(tmp_path, f"HTTP/1.1 200 OK\nServer: lis\n\n{held}then\n{DOCUMENT}"), PLACE) == [SCHOENBRUNN] * 2
    both = saved(tmp_path, DOCUMENT + DOCUMENT.replace("48.1845", "48.1846"))
    assert rows(both, PLACE[:1]) == [{"sipgeo.best.lat": ["48.1845", "48.1846"]}]


def test_documents_that_locate_nobody(tmp_path):
    request = '<locationRequest xmlns="urn:ietf:params:xml:ns:geopriv:held"/>\n'
    error = '<error xmlns="urn:ietf:params:xml:ns:geopriv:held" code="locationUnknown"/>\n'
    answer = ('<findServiceResponse xmlns="urn:ietf:params:xml:ns:lost1"><mapping expires="2001-01-01T00:00:00Z" '
              'lastUpdated="2000-01-01T00:00:00Z" source="lost.example.com" sourceId="1"><service>urn:service:sos'
              '</service><uri>sip:psap@example.net</uri></mapping><path><via source="lost.example.com"/></path>'
              '<locationUsed id="1"/></findServiceResponse>\n')
    path = saved(tmp_path, request + error + answer)
    assert rows(path, PLACE, "-Y", "sipgeo") == [{}] * 3


def test_a_cut_gives_no_position_and_no_fault(tmp_path):
    inside_longitude = INVITE[:INVITE.index("122</gml:pos>")]
    cuts = [style(inside_longitude) for style in logs.STYLES.values()]
    cuts += [logs.asterisk(INVITE[:INVITE.index("--part")]), logs.asterisk(INVITE[:INVITE.index("Content-Type")])]
    text = "\n".join(cuts) + INVITE + DOCUMENT[:DOCUMENT.index("122</gml:pos>")]
    *found, whole, document = rows(saved(tmp_path, text), PLACE)
    assert whole == SCHOENBRUNN and len(found) == len(cuts)
    for row in [*found, document]:
        assert row["sipgeo.finding"] == ["truncated"] and "sipgeo.best.lon" not in row


def test_the_senders_own_faults_are_still_found(tmp_path):
    text = message("body: {pidf}\ntype: application/pidf+xml\nxml: <presence {namespaces} {entity}>{device}") + "\n"
    found = rows(saved(tmp_path, text + message("radius: <gs:radius>25</gs:radius>")), ["sipgeo.finding"])
    assert "pidf_malformed" in found[0]["sipgeo.finding"] and found[1] == {"sipgeo.finding": ["uom_missing"]}


def test_only_a_time_with_a_zone_is_compared_with_the_documents(tmp_path):
    banner = "{} 198.51.100.7:5060 -> 192.0.2.10:5060\n" + INVITE
    times = ["", "Mar 20 09:27:00", "2026-02-30 09:27:00Z", "2026-03-20 09:27:00", "2026-03-20 09:27:00 +0100"]
    undated = INVITE.replace("<timestamp>2026-03-14T09:26:50Z</timestamp>", "")
    path = saved(tmp_path, "".join(banner.format(time) for time in times) + undated)
    pcapng = tmp_path / "saved.pcapng"
    tshark("-r", path, "-w", pcapng)
    for file in (path, pcapng):
        *unknown, zoned, without_timestamp = rows(file, ["sipgeo.finding", "pidflo.age", "pidflo.retention_expiry"])
        assert [set(row) for row in unknown] == [{"pidflo.retention_expiry"}] * 4
        assert "retention_expired" in zoned["sipgeo.finding"] and zoned["pidflo.age"] == ["514810.000000000"]
        assert without_timestamp == {}


def test_rules_and_reports_make_up_no_time(tmp_path):
    first = INVITE.replace("Manual", "GPS")
    update = first.replace("1 INVITE", "2 INVITE").replace("sos>", "sos>;tag=b1").replace("48.1845", "48.1846")
    output = tmp_path / "out.json"
    found = rows(saved(tmp_path, first + update), ["sipgeo.finding"], "-z", f"sipgeo,geojson,{output}")
    assert found == [{}, {}]
    assert "48.184" in output.read_text() and "1970" not in output.read_text()


def test_only_the_messages_own_banner_makes_it_trusted(tmp_path):
    banners = {
        "<--- Received SIP request (9 bytes) from TLS:192.0.2.10:5061 --->": "trusted",
        "recv 9 bytes from tls/[2001:db8:1::10]:5061 at 09:27:00.100000:": "trusted",
        "<--- Received SIP request (9 bytes) from TLS:203.0.113.5:5061 --->": "untrusted",
        "": "unverified",
        "Received a keep-alive from 192.0.2.10:5060": "unverified",
        "keepalive 192.0.2.10:5060 -> 192.0.2.20:5060 ok": "unverified",
        "Sending the SIP answer to a request from 192.0.2.10:5060": "unverified",
        "Received SIP request from 192.0.2.10:5060\nand something else": "unverified",
        "Received SIP request from 192.0.2.1000:5060": "unverified"}
    text = "".join(f"{banner}\n" + message(f"case: {number}\nvalues: <https://lis.example.com/{number}>;"
                                           "loc-src=edge.example.com") for number, banner in enumerate(banners))
    found = rows(saved(tmp_path, text), ["sipgeo.trust"], TRUSTED[0], TRUSTED[1] + ",2001:db8:1::/48")
    assert [row["sipgeo.trust"] for row in found] == [[trust] for trust in banners.values()]


def test_an_afternoon_by_a_clock_of_twelve_hours(tmp_path):
    text = "2026-03-14 09:27:00 PM UTC 192.0.2.10:5060 -> 192.0.2.20:5060\n" + INVITE
    assert float(rows(saved(tmp_path, text), ["frame.time_epoch"])[0]["frame.time_epoch"][0]) % 86400 == 77220


def test_a_hop_that_a_paste_indented_otherwise_has_not_altered_the_body(tmp_path):
    onward = message("via: {via-edge}").replace("\n <dm:", "\n<dm:")
    assert onward != message("via: {via-edge}")
    found = rows(saved(tmp_path, message("") + onward), ["sipgeo.prev_hop", "sipgeo.finding"])
    assert found[1] == {"sipgeo.prev_hop": ["1"]}


def test_a_log_entry_inside_a_body_is_no_message(tmp_path):
    quoted = "".join(f"\n| {line}" for line in logs.sngrep(message("message: {bodiless}")).splitlines())
    text = logs.plain(message(f"method: MESSAGE\nlocation:\ntype: text/plain\nbody:{quoted}") + INVITE)
    assert rows(saved(tmp_path, text), ["sip.Method"]) == [{"sip.Method": ["MESSAGE"]}, {"sip.Method": ["INVITE"]}]


def test_the_sample_log_out_of_order(tmp_path):
    _, last, first = sharkd(tmp_path, ("load", {"file": str(TEXTS / "asterisk.log")}),
                            ("frame", {"frame": 4, "proto": True}), ("frame", {"frame": 1, "proto": True}))
    assert "Cannot Process Location" in str(last) and "Circle 48.1845, 16.3122" in str(first)
