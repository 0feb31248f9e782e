# SPDX-License-Identifier: GPL-2.0-or-later
"""A message has the addresses of the layers that carried it, whatever wraps it or lies inside it."""

import itertools
import random
import struct
from pathlib import Path

import pytest

import layers
import wire
import wrappers
from hook_support import fetch_from, get, invite, invite_with_part, message, reference, write
from shark import fields, pdml, plain, run
from wire import Endpoint, udp_frame

INSIDE, EDGE, COLLECTOR = (Endpoint(f"192.0.2.{host}", 5060) for host in (20, 10, 99))
OUTSIDE, SWITCH, FAR = (Endpoint(f"203.0.113.{host}", 5060) for host in (9, 1, 2))
INSIDE6, EDGE6, OUTSIDE6 = (Endpoint(f"2001:db8:{host}", 5060) for host in ("1::20", "1::10", "ffff::9"))
OPTIONS = ("-o", "sipgeo.trusted_networks:192.0.2.0/24,2001:db8:1::/48",
           "-X", f"lua_script:{Path(__file__).with_name('recorders.lua')}")
PORTS = itertools.count(50_000)
BOTH = ["trusted", "untrusted"]
TRUST, QUOTED, CLEARTEXT, LEAKED = ("sipgeo.trust", "sipgeo.quoted", "sipgeo.expert.geo_cleartext",
                                    "sipgeo.expert.locsrc_leaked")


@pytest.fixture
def read(tmp_path):
    """Gives the values of some fields, which have to be the same in a hidden tree and on a later pass."""
    def values(frames, *names, **options):
        path = write(tmp_path, frames, **options)
        rows = fields(path, list(names), *OPTIONS).values()
        hidden = [[value for row in rows for value in row.get(name, [])] for name in names]
        for passes in ([], ["-2"]):
            trees = pdml(path, *OPTIONS, *passes).values()
            assert hidden == [[plain(item.get("show") or "1") for tree in trees for item in tree[name]]
                              for name in names]
        return hidden if len(names) > 1 else hidden[0]
    return values


def sent(source, target=EDGE):
    return udp_frame(source, target, invite())


def segment(source, payload, target=EDGE):
    client = Endpoint(source.host, next(PORTS))
    return wire.TcpConnection(client, target).segment(client, payload)


def recorded(port, header, **options):
    def wrap(source, target, frame):
        ends = (Endpoint(".".join(map(str, frame[at:at + 4])), 5060) for at in (26, 30))
        return wrappers.udp_to(port, source, target, header(*ends, frame[42:], **options))
    return wrap


TUNNELS = {wrap.__name__: wrap for wrap in (wrappers.ip_in_ip, wrappers.gre, wrappers.erspan, wrappers.vxlan,
                                            wrappers.gtp, wrappers.sflow)}
RECORDERS = {f"audiocodes-{version}": recorded(925, wrappers.audiocodes, version=version) for version in (5, 7, 8, 9)}
RECORDERS |= {"audiocodes-tls": recorded(925, wrappers.audiocodes, tls=True), "hep2": recorded(9062, wrappers.hep2),
              "hep3": recorded(9060, wrappers.hep3)}


@pytest.mark.parametrize("name", TUNNELS | RECORDERS)
def test_the_inner_sender_counts_unless_it_claims_to_be_inside_and_comes_from_outside(read, name):
    wrap = (TUNNELS | RECORDERS)[name]
    frames = [wrap(*outer, sent(source)) for outer in [(EDGE, COLLECTOR), (SWITCH, FAR), (OUTSIDE, EDGE)]
              for source in (INSIDE, OUTSIDE)]
    trust, cleartext, leaked = read([*frames, wrap(EDGE, COLLECTOR, sent(INSIDE, FAR))], TRUST, CLEARTEXT, LEAKED)
    assert trust == [*BOTH, *BOTH, "unverified", "untrusted", "trusted"]
    assert (len(cleartext), len(leaked)) == (7 if name in TUNNELS else 0, 1)


def test_a_second_tunnel_does_not_hide_the_first(read):
    assert read([wrappers.gre(source, EDGE, wrappers.vxlan(INSIDE, EDGE, sent(INSIDE)))
                 for source in (INSIDE, OUTSIDE)], TRUST) == ["trusted", "unverified"]


def test_openflow(read):
    assert read([wrappers.openflow(Endpoint(f"192.0.2.{host}", 0), COLLECTOR, sent(source))
                 for host, source in enumerate((INSIDE, OUTSIDE), 1)], TRUST) == BOTH


def test_an_unknown_carrier_gives_no_address(read):
    frames = [wrappers.udp_to(port, INSIDE, COLLECTOR, b"copy" + invite()) for port in (9070, 9071)]
    frames += [wrappers.udp_to(925, INSIDE, COLLECTOR, wrappers.audiocodes(Endpoint("0.0.0.0", 0), EDGE, invite())),
               wrappers.turn(INSIDE, EDGE, invite())]
    assert read(frames, TRUST, QUOTED) == [["unverified"] * 4, []]


def test_exported_pdus(read):
    ends = [(INSIDE, EDGE), (OUTSIDE, EDGE), (INSIDE6, EDGE6), (OUTSIDE6, EDGE6), None]
    assert read([wrappers.exported_pdu(pair, invite()) for pair in ends], TRUST, CLEARTEXT,
                link=wrappers.EXPORTED_PDU) == [[*BOTH, *BOTH, "unverified"], []]


def test_fragments_sctp_and_ipv6(read):
    frames = []
    for number, (source, source6) in enumerate([(INSIDE, INSIDE6), (OUTSIDE, OUTSIDE6)], 1):
        frames += [wrappers.gre(SWITCH, FAR, piece) for piece in wire.udp_fragments(source, EDGE, invite(), number)]
        frames += [wrappers.sctp(source, EDGE, invite(), invite()),
                   wrappers.ip_in_ip(SWITCH, FAR, sent(source6, EDGE6)),
                   wrappers.udp_to(9060, EDGE, COLLECTOR, wrappers.hep3(source6, EDGE6, invite()))]
    assert read(frames, TRUST) == ["trusted"] * 5 + ["untrusted"] * 5


def test_ipv6_extension_headers(read):
    def with_header(source, kind, header):
        return wire.ip_frame(source, EDGE6, kind, header + wire.udp_datagram(source, EDGE6, invite()))

    hop_by_hop = bytes([wire.UDP, 0, 1, 4, 0, 0, 0, 0])
    home_address = bytes([wire.UDP, 2, 1, 2, 0, 0, 0xC9, 16]) + INSIDE6.packed
    routed_on = bytes([wire.UDP, 2, 4, 1, 0, 0, 0, 0]) + OUTSIDE6.packed
    frames = [with_header(INSIDE6, 0, hop_by_hop), with_header(OUTSIDE6, 60, home_address),
              with_header(INSIDE6, 43, routed_on)]
    assert read(frames, TRUST, LEAKED) == [[*BOTH, "trusted"], ["1"]]


@pytest.mark.parametrize("aggregate, link", [(wrappers.wifi_aggregate, wrappers.WIFI),
                                             (lambda *frames: wrappers.sflow(EDGE, COLLECTOR, *frames), 1)],
                         ids=["wifi", "sflow"])
def test_each_packet_of_an_aggregate_has_its_own(read, aggregate, link):
    noise = wrappers.udp_to(9, INSIDE, EDGE, b"noise")
    frames = [aggregate(sent(OUTSIDE), sent(INSIDE), noise), aggregate(noise, sent(INSIDE6, EDGE6), sent(OUTSIDE)),
              aggregate(segment(OUTSIDE, invite()), segment(INSIDE, invite()), sent(OUTSIDE)),
              aggregate(wrappers.gtp(INSIDE, EDGE, noise), sent(OUTSIDE))]
    assert read(frames, TRUST, QUOTED, link=link) == [["untrusted", "trusted", *BOTH, "untrusted", *BOTH, "untrusted"],
                                                      []]


def test_a_header_in_the_options_of_another_is_not_believed(read):
    frame, decoy = sent(OUTSIDE), wrappers.packet_of(sent(INSIDE))[:20]
    grown = frame[:14] + struct.pack("!BBH", 0x4B, 0, len(frame) + 10) + frame[18:34] + bytes(4) + decoy + frame[34:]
    assert read([wrappers.wifi_aggregate(grown)], TRUST, link=wrappers.WIFI) == ["unverified"]


def test_a_packet_in_a_body_changes_nothing(read):
    packets = [wrappers.udp_to(9, INSIDE, EDGE, b"x"), wire.port_unreachable(EDGE, INSIDE, b"x"),
               segment(INSIDE, layers.Tls("body").handshake(b"")[0][1], Endpoint(EDGE.host, 443)),
               wrappers.gre(INSIDE, EDGE, wrappers.udp_to(9, INSIDE, EDGE, b"x"))]
    messages = [invite_with_part("video/mp2t", wrappers.transport_stream(frame, channel))
                for channel, frame in enumerate(packets * 2, 0x100)]
    frames = [udp_frame(OUTSIDE, EDGE, text) for text in messages[:4]]
    frames += [segment(OUTSIDE, text + invite()) for text in messages[4:]]
    trust, cleartext, quoted, packets_seen = read(frames, TRUST, CLEARTEXT, QUOTED, "dvb_data_mpe.sect_num")
    assert len(packets_seen) == 8
    assert (trust, len(cleartext), quoted) == (["untrusted"] * 12, 12, [])


def with_other_boundary(data):
    return data.replace(b"--part", b"--trap").replace(b"=part", b"=trap")


@pytest.mark.parametrize("carrier", ["sip", "http"])
def test_a_message_in_a_body_is_only_quoted(read, carrier):
    inner = [sent(INSIDE), segment(INSIDE, invite()), wrappers.gtp(INSIDE, EDGE, sent(INSIDE)),
             RECORDERS["audiocodes-8"](INSIDE, EDGE, sent(INSIDE))]
    parts = [("message/sip", with_other_boundary(invite()))]
    parts += [("video/mp2t", wrappers.transport_stream(with_other_boundary(frame), channel))
              for channel, frame in enumerate(inner, 0x100)]
    if carrier == "sip":
        frames = [udp_frame(INSIDE, EDGE, invite_with_part(*part)) for part in parts]
    else:
        frames = [segment(INSIDE, b"POST / HTTP/1.1\r\nContent-Type: %s\r\nContent-Length: %d\r\n\r\n%s"
                          % (kind.encode(), len(body), body), Endpoint(EDGE.host, 80)) for kind, body in parts]
    trust, quoted = read(frames, TRUST, QUOTED)
    assert trust == (["trusted", "unverified"] if carrier == "sip" else ["unverified"]) * len(parts)
    assert len(quoted) == len(parts)


def test_an_icmp_error_quotes_in_a_sample_too(read):
    error = wire.port_unreachable(INSIDE, EDGE, invite())
    assert read([error, wrappers.sflow(EDGE, COLLECTOR, error)], TRUST, QUOTED) == [["unverified"] * 2, ["1"] * 2]


def test_an_answer_after_a_body_with_a_packet_stays_on_its_connection(read):
    tcp = fetch_from(INSIDE)
    body = wrappers.transport_stream(segment(OUTSIDE, message("{answer}"), Endpoint(FAR.host, 80)))
    video = b"HTTP/1.1 200 OK\r\nContent-Type: video/mp2t\r\nContent-Length: %d\r\n\r\n%s" % (len(body), body)
    frames = [reference(1), *tcp.handshake(), tcp.segment(tcp.client, get(0) + get(1)),
              tcp.segment(tcp.server, video + message("{answer}"))]
    assert read(frames, "sipgeo.referenced_in", "sipgeo.best.trust") == [["1"], ["trusted"]]


def test_connections_are_told_apart_in_one_frame(read):
    first, second = fetch_from(INSIDE), fetch_from(INSIDE, 40_001)
    flights = [[reference(1)], [reference(2)],
               [first.segment(first.client, get(1)), second.segment(second.client, get(2))],
               [tcp.segment(tcp.server, message("{answer}")) for tcp in (second, first)]]
    assert read([wrappers.wifi_aggregate(*frames) for frames in flights], "sipgeo.referenced_in",
                link=wrappers.WIFI) == ["2", "1"]


def test_a_reused_pair_of_ports_is_another_connection(read):
    old, new = fetch_from(INSIDE), fetch_from(INSIDE)
    for end in (new.client, new.server):
        new.segment(end, bytes(30_000))
    frames = [reference(1), reference(2), *old.handshake(), old.segment(old.client, get(1)), *new.handshake(),
              new.segment(new.client, get(2)), new.segment(new.server, message("{answer}"))]
    assert read(frames, "sipgeo.referenced_in") == ["2"]


@pytest.mark.parametrize("port", [80, 443])
def test_an_answer_through_a_connect_tunnel_is_not_the_proxys(read, port):
    tcp, tls = fetch_from(INSIDE), layers.Tls("tunnel")
    inner = [(True, get(1)), (False, message("{answer}"))]
    if port == 443:
        inner = tls.handshake(b"") + [(side, tls.seal(side, data)) for side, data in inner]
    flights = [(True, b"CONNECT lis.example.com:%d HTTP/1.1\r\nHost: lis.example.com\r\n\r\n" % port),
               (False, b"HTTP/1.1 200 OK\r\n\r\n"), *inner]
    frames = [reference(1), *tcp.handshake(),
              *(tcp.segment(tcp.client if side else tcp.server, data) for side, data in flights)]
    assert read(frames, "sipgeo.referenced_in", "sipgeo.best.trust", key_log=tls.key_log) == [["1"], ["unverified"]]


def test_damaged_headers_cause_no_fault_of_ours(tmp_path):
    chance = random.Random(10)
    whole = [wrap(EDGE, COLLECTOR, sent(INSIDE)) for wrap in (TUNNELS | RECORDERS).values()]
    whole += [sent(INSIDE6, EDGE6), wrappers.sctp(INSIDE, EDGE, invite(), invite())]
    frames = []
    for frame in whole * 100:
        damaged = bytearray(frame)
        for _ in range(3):
            damaged[chance.randrange(14, frame.index(b"INVITE"))] = chance.choice([0, 255, chance.randrange(256)])
        frames.append(bytes(damaged))
    result = run("-2", "-r", write(tmp_path, frames), "-O", "sipgeo", *OPTIONS)
    assert result.returncode == 0 and result.stdout.count("\nSIP Location Conveyance") > 300
    for sign in ("protocol SIPGEO", "Malformed Packet: SIPGEO", "SIPGEO truncated"):
        assert sign not in result.stdout + result.stderr
