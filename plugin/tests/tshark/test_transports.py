# SPDX-License-Identifier: GPL-2.0-or-later
import random
import subprocess

import pytest

import layers
import scenario
import wire
from recorder import START, Recording, endpoint
from shark import CAPTURES, fields, registered, run
from template import expand

TRANSPORTS = scenario.load(CAPTURES / "transports.txt")
# These rightly differ from one transport or moment to the next.
VARYING = {"sipgeo.call", "sipgeo.finding", "pidflo.age"}


def value_fields():
    return [name for name, kind in registered().items()
            if kind not in ("FT_NONE", "FT_PROTOCOL") and name not in VARYING]


def test_every_transport_gives_the_values_of_udp():
    frames = fields(CAPTURES / "transports.pcapng", value_fields())
    udp = frames[1]
    for row in frames.values():
        assert row == {name: values * len(row["sipgeo.count"]) for name, values in udp.items()}
    assert sum(len(row["sipgeo.count"]) for row in frames.values()) == len(TRANSPORTS.messages)


@pytest.mark.parametrize("preference", ["ip.defragment:FALSE", "tcp.desegment_tcp_streams:FALSE"])
def test_without_reassembly_a_message_is_cut_and_not_faulty(preference):
    rows = fields(CAPTURES / "transports.pcapng", ["sipgeo.finding"], "-o", preference).values()
    assert {name for row in rows for name in row["sipgeo.finding"]} == {"truncated", "geo_cleartext"}


def test_tls_with_a_key_log_file(tmp_path):
    recording = Recording(TRANSPORTS)
    capture, keys = tmp_path / "no-keys.pcapng", tmp_path / "keys.log"
    capture.write_bytes(b"".join(wire.pcapng(recording.frames)))
    keys.write_bytes(recording.key_log)
    assert fields(capture, ["sipgeo.best.lat"], "-Y", "tls") == {}
    found = fields(capture, ["sipgeo.best.lat", "sipgeo.expert.geo_cleartext"], "-2", "-Y", "tls",
                   "-o", f"tls.keylog_file:{keys}")
    assert list(found.values()) == [{"sipgeo.best.lat": ["48.2082"]}] * 2


@pytest.mark.parametrize("passes", [(), ("-2",)], ids=["one-pass", "two-pass"])
def test_tcp_segmentation_changes_nothing(tmp_path, passes):
    chance = random.Random(793)
    frames, sent = [], []
    for port in range(40_000, 40_040):
        connection = wire.TcpConnection(wire.Endpoint(endpoint("edge").host, port), endpoint("psap"))
        frames += connection.handshake()
        stream = b""
        for _ in range(4):
            sent.append(f"48.{len(sent) + 1000}1")
            slots = TRANSPORTS.slots | {"case": str(len(sent)), "pos": f"{sent[-1]} 16.3738"}
            stream += scenario.Message("", 0, slots).payload()
        while stream:
            size = chance.choice([chance.randint(2, 60), chance.randint(60, 1500), chance.randint(1500, 6000)])
            frames.append(connection.segment(connection.client, stream[:size]))
            stream = stream[size:]
    capture = tmp_path / "segments.pcapng"
    capture.write_bytes(b"".join(wire.pcapng(wire.Frame(START, data) for data in frames)))

    rows = fields(capture, ["sipgeo.best.lat", "sipgeo.finding"], *passes).values()
    assert [value for row in rows for value in row["sipgeo.best.lat"]] == sent
    assert {name for row in rows for name in row["sipgeo.finding"]} == {"geo_cleartext"}


def test_an_http2_answer_with_padding_and_continuation_before_the_request_has_ended(tmp_path):
    def headers(**pairs):
        return b"".join(b"\0%c%s%c%s" % (len(name), name.replace("_", ":").encode(), len(value), value.encode())
                        for name, value in pairs.items())

    slots = TRANSPORTS.slots | {"case": "1"}
    tcp = wire.TcpConnection(wire.Endpoint(endpoint("psap").host, 40_000), endpoint("lis:80"))
    flights = layers.HTTP2_HANDSHAKE + [
        (True, layers.http2_frame(1, 4, 1, headers(_method="POST", _authority="lis.example.com", _path="/loc"))),
        (False, layers.http2_frame(1, 0, 1, headers(_status="200"))),
        (False, layers.http2_frame(9, 4, 1, headers(**{"content-type": "application/pidf+xml"}))),
        (True, layers.http2_frame(0, 1, 1, b"<locationRequest/>")),
        (False, layers.http2_frame(0, 9, 1, b"\5" + expand("{xml}", slots) + bytes(5)))]
    frames = [wire.udp_frame(endpoint("edge"), endpoint("psap"), expand("{request}", slots)), *tcp.handshake(),
              *(tcp.segment(tcp.client if side else tcp.server, data) for side, data in flights)]
    capture = tmp_path / "h2.pcapng"
    capture.write_bytes(b"".join(wire.pcapng(wire.Frame(START, data) for data in frames)))
    assert fields(capture, ["sipgeo.referenced_in", "sipgeo.best.validity"], "-Y", "http2") == {
        len(frames): {"sipgeo.referenced_in": ["1"], "sipgeo.best.validity": ["valid"]}}


@pytest.mark.parametrize("damage", [("-E", "0.003", "--seed", "1"), ("-s", "420"), ("-s", "1200")], ids=" ".join)
def test_damaged_captures_cause_no_fault_of_ours(tmp_path, damage):
    merged, damaged = tmp_path / "all.pcapng", tmp_path / "damaged.pcapng"
    subprocess.run(["mergecap", "-a", "-w", merged, *sorted(CAPTURES.glob("*.pcapng"))], check=True)
    subprocess.run(["editcap", *damage, merged, damaged], check=True)
    result = run("-2", "-r", damaged, "-O", "sipgeo", "-z", "sipgeo,calls", "-z", "sipgeo,geojson,-")
    assert result.returncode == 0 and result.stdout.count("\nSIP Location Conveyance") > 300
    for sign in ("protocol SIPGEO", "Malformed Packet: SIPGEO", "SIPGEO truncated"):
        assert sign not in result.stdout + result.stderr
