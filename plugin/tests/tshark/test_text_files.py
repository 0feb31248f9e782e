# SPDX-License-Identifier: GPL-2.0-or-later
"""Which files the reader for text takes, leaves and refuses."""

import gzip
import json
import re
import time

import pytest

import logs
from shark import SAMPLE, run, tshark
from text_support import INVITE, PLACE, SCHOENBRUNN, rows, saved

LOGCAT = logs.prefixed(INVITE, "03-14 09:27:00.100  1201  1202 D SipStack: ")
NOT_OURS = {
    "json": json.dumps({"sip": INVITE}).encode(),
    "logcat": LOGCAT.encode(),
    "journal": b"__CURSOR=s=1\n__REALTIME_TIMESTAMP=1773480420100000\n__MONOTONIC_TIMESTAMP=1\nMESSAGE="
               + logs.kamailio_syslog(INVITE).encode().partition(b"\n")[0] + b"\n",
    "other XML": b'<?xml version="1.0"?>\n<presence from="juliet@example.com"><show>away</show></presence>\n',
    "prose": b"The phone sends INVITE sip:help@example.net SIP/2.0\nand gets SIP/2.0 200 OK\nNote: that is all.\n",
    "damaged capture": b"\0\0\0\0" + SAMPLE.read_bytes()[4:],
}


@pytest.mark.parametrize("kind", NOT_OURS)
def test_other_files_are_read_as_without_the_plugin(tmp_path, kind):
    path = saved(tmp_path, NOT_OURS[kind], "file")
    ours, stock = (run("-r", path, "-V", with_plugin=with_plugin) for with_plugin in (True, False))
    # A line of Wireshark's log starts with the process and the time.
    said, stock_said = (re.sub(r"\(tshark:\d+\) [\d:.]+", "", result.stderr) for result in (ours, stock))
    assert (ours.returncode, ours.stdout, said) == (stock.returncode, stock.stdout, stock_said)
    assert (stock.returncode == 0) == (kind not in ("prose", "damaged capture"))


def test_a_text_that_only_looks_like_a_stock_format(tmp_path):
    assert rows(saved(tmp_path, "{code}\n" + INVITE + "{code}\n"), PLACE) == [SCHOENBRUNN]


def test_a_stock_format_when_asked_for(tmp_path):
    assert rows(saved(tmp_path, LOGCAT), PLACE, "-X", "read_format:sipgeo-any-text") == [SCHOENBRUNN]


def test_a_long_compressed_log(tmp_path):
    """Left to itself, Wireshark takes this one for a capture of Ixia's."""
    path = saved(tmp_path, gzip.compress(logs.sngrep(INVITE).encode() * 100), "sip.log.gz")
    assert rows(path, PLACE) == [SCHOENBRUNN] * 100


def test_a_huge_line_is_refused_by_name(tmp_path):
    result = run("-r", saved(tmp_path, "one\ntwo\n" + "x" * 20_000_000 + "\n" + INVITE))
    assert result.returncode != 0 and result.stdout == ""
    assert "line 3 is longer than the limit of 256 KiB" in result.stderr


def test_text_that_invites_rereading_takes_linear_time(tmp_path):
    start = "INFO sip:a@example.com SIP/2.0\nVia: a\nContent-Type: text/xml\nContent-Length: 250000\n\n<a>\n"
    units = (" ", "a", "-", "<a", "</", "1", "AAA a:", "\xa0", "\x1b[")
    wide = [unit * (200_000 // len(unit.encode())) for unit in units]
    text = start * 2000 + "<presence>\n" * 3000 + "X: INFO sip:a SIP/2.0\n" * 3000 + "\n"
    text += "".join(f"{start}{line} SIP/2.0 x\n" for line in wide)
    path, began = saved(tmp_path, text), time.monotonic()
    # Wireshark 4.6 logs that its own dissector nests these elements too deeply.
    assert tshark("-r", path, "--disable-protocol", "xml").count("Request: INFO") == 2000 + len(wide)
    assert time.monotonic() - began < 20
