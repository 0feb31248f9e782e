# SPDX-License-Identifier: GPL-2.0-or-later
"""Captures that begin in the middle of a connection."""

import scenario
from recorder import Recording
from shark import fields

FIRST_ANSWER_MISSED = """
== Three queries on one connection
--> core lis http
message: {query}
--> lis core http lost
message: {lost-answer}
--> core lis http
message: {query}
--> lis core http
message: {lost-answer}
--> core lis http
message: {query}
--> lis core http
message: {lost-answer}
"""


def test_answers_do_not_slip_by_one_when_the_servers_first_segment_is_missed(tmp_path):
    recording = Recording(scenario.parse(FIRST_ANSWER_MISSED, scenario.default_slots()))
    del recording.frames[:3]  # The handshake.
    capture = tmp_path / "late.pcapng"
    capture.write_bytes(recording.capture())
    answer = {"sipgeo.lost.uri": ["sip:psap@example.net"]}
    assert fields(capture, ["sipgeo.lost.query_in", "sipgeo.lost.uri"]) == {3: answer, 5: answer}
