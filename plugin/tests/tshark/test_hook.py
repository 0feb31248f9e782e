# SPDX-License-Identifier: GPL-2.0-or-later
"""The plugin gives the same in programs that do not prime its fields, and to postdissectors after it."""

import random
import shutil
import struct
import subprocess
from pathlib import Path

import pytest

import sandbox
import scenario
import wire
from hook_support import fetch_from, get, message, reference, write
from recorder import Recording
from shark import CAPTURES, SAMPLE, fields, tshark

LAT = "sipgeo.best.lat"


def test_a_chunked_answer_may_share_its_segments_with_the_next(tmp_path):
    chance = random.Random(9112)
    frames, sent = [], []
    for port in range(40_000, 40_020):
        tcp = fetch_from(wire.Endpoint("192.0.2.40", 80), port)
        cases = range(len(sent), len(sent) + 3)
        sent += [f"48.{case + 1000}1" for case in cases]
        frames += [*map(reference, cases), *tcp.handshake(), tcp.segment(tcp.client, b"".join(map(get, cases)))]
        answers = [message("{answer}", answer_headers="Transfer-Encoding: chunked", answer_body="{xml|chunked}",
                           pos=f"{sent[case]} 16.3738") for case in cases]
        # Each segment but the last ends inside a body.
        cuts = [0, *(len(b"".join(answers[:number])) + chance.randint(150, 250) for number in range(3)), None]
        frames += [tcp.segment(tcp.server, b"".join(answers)[start:end]) for start, end in zip(cuts, cuts[1:])]
    for passes in ([], ["-2"]):
        rows = fields(write(tmp_path, frames), [LAT], *passes).values()
        assert [value for row in rows for value in row[LAT]] == sent


@pytest.mark.parametrize("name", ["emergency-call", "references"])
def test_rawshark(tmp_path, name):
    frames = Recording(scenario.load(CAPTURES / f"{name}.txt")).frames
    records = b"".join(struct.pack("=4I", *divmod(frame.microseconds, 10**6), len(frame.data), len(frame.data))
                       + frame.data for frame in frames)
    result = subprocess.run([*sandbox.unprivileged(), "rawshark", "-d", "encap:1", "-r", "-", "-F", LAT], input=records,
                            capture_output=True, env=sandbox.environment(tmp_path), timeout=120, check=True)
    found = [int(line.split()[0]) for line in result.stdout.decode().splitlines()[1:] if '="' in line]
    assert found == list(fields(write(tmp_path, [frame.data for frame in frames]), [LAT])) != []


@pytest.mark.parametrize("passes", [(), ("-2",)], ids=["one-pass", "two-pass"])
def test_a_lua_postdissector_reads_our_fields(tmp_path, passes):
    script = tmp_path / "echo.lua"
    script.write_text(f"""
        local echo, copy = Proto("latecho", "Latitude echo"), ProtoField.double("latecho.lat")
        local lat = Field.new("{LAT}")
        echo.fields = {{copy}}
        function echo.dissector(_, _, tree)
            if lat() then tree:add(echo):add(copy, lat().value) end
        end
        register_postdissector(echo)""")
    rows = fields(SAMPLE, [LAT, "latecho.lat"], "-X", f"lua_script:{script}", *passes).values()
    assert rows and all(row.get("latecho.lat") == row[LAT] for row in rows)


def test_mate_reads_our_fields(tmp_path):
    config = tmp_path / "located.mate"
    config.write_text("Pdu located Proto sipgeo Transport ip { Extract uri From sipgeo.uri; };\nDone;\n")
    # A plugin folder of our choosing hides the one that MATE is in.
    plugins = shutil.copytree(sandbox.BUILD / "plugins", tmp_path / "plugins")
    (folder,) = plugins.glob("*/epan")
    prefix = Path(shutil.which("tshark")).resolve().parents[1]
    mate = f"wireshark/plugins/{folder.parent.name}/epan/mate.so"
    shutil.copy([*prefix.glob(f"lib*/{mate}"), *prefix.glob(f"lib/*/{mate}")][0], folder)
    rows = fields(SAMPLE, ["sipgeo.uri", "mate.located.uri"], "-o", f"mate.config:{config}", "--log-level=critical",
                  env={"WIRESHARK_PLUGIN_DIR": str(plugins)}).values()
    assert rows and all(sorted(row.get("mate.located.uri", [])) == sorted(row["sipgeo.uri"]) for row in rows)


def test_the_protocol_as_a_field_is_its_summary():
    lines = [line for line in tshark("-r", SAMPLE, "-O", "sipgeo").splitlines() if line.startswith("SIP Location")]
    assert [value for row in fields(SAMPLE, ["sipgeo"]).values() for value in row["sipgeo"]] == lines != []


@pytest.mark.skipif(not (sandbox.has_gui() and shutil.which("xvfb-run")), reason="needs tshark's Wireshark, and Xvfb")
def test_wireshark_with_a_read_filter(tmp_path):
    script, seen = tmp_path / "watch.lua", tmp_path / "seen"
    script.write_text(f"""
        local tap, file = Listener.new("frame", "{LAT}"), io.open("{seen}", "w")
        function tap.packet(pinfo) file:write(pinfo.number, " ") end
        local all, count = Listener.new("frame"), 0
        function all.packet() count = count + 1 end
        function all.draw() if count > 0 then file:close() os.exit(0) end end""")
    subprocess.run([*sandbox.unprivileged(), "xvfb-run", "--auto-servernum", "timeout", "100", "wireshark",
                    "-r", SAMPLE, "-R", "udp", "-X", f"lua_script:{script}"],
                   env=sandbox.environment(tmp_path), capture_output=True)
    assert list(map(int, seen.read_text().split())) == list(fields(SAMPLE, [LAT], "-2", "-R", "udp")) != []
