# SPDX-License-Identifier: GPL-2.0-or-later
"""Measures what the plugin costs over stock tshark, and fails if a bar of docs/performance.md is missed."""

import argparse
import shlex
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import browser
import workloads
from meter import Meter, Side
from workloads import Traffic


@dataclass(frozen=True)
class Work:
    title: str
    traffic: Traffic
    size: int
    bar: float | None
    stock: str
    ours: str | None = None
    time_bar: float | None = None
    # Many times the work is timed, or start-up would be all that a clock sees.
    timed_factor: int = 10
    pairs: int = 3


STOCK_FIELDS = "-T fields -e sip.Geolocation -e xml.cdata"
OUR_FIELDS = "-T fields -e sipgeo.uri -e sipgeo.best.lat -e sipgeo.best.lon"
OURS = Side(OUR_FIELDS, True)
SIP_FILTER = "-Y sip.Status-Code==404"
DISABLED = "--disable-protocol sipgeo"
# As in docs/recipes.md.
FEWER_DISSECTORS = "--disable-protocol mime_multipart --disable-protocol sdp --disable-protocol xml"
OUR_COLUMNS = ("-Y sipgeo.best.lat -T tabs -o 'gui.column.format:"
               '"URI","%Cus:sipgeo.uri","Latitude","%Cus:sipgeo.best.lat","Longitude","%Cus:sipgeo.best.lon"\'')

WORKS = {
    "rtp-filter": Work("RTP, with a display filter", workloads.rtp, 20_000, 1.03, "-Y sip"),
    "rtp": Work("RTP, with no filter", workloads.rtp, 20_000, 1.20, ""),
    "http-filter": Work("Plain HTTP, with a display filter", workloads.plain_http, 2000, 1.08,
                        "-Y http.response.code==404"),
    "http-terse": Work("HTTP with one or two headers, with a display filter", workloads.terse_http, 2000, None,
                       "-Y http.response.code==404"),
    "http": Work("Plain HTTP, with no filter", workloads.plain_http, 2000, None, ""),
    "sip": Work("SIP without location, with a display filter", workloads.plain_calls, 1000, 1.15, SIP_FILTER,
                timed_factor=5),
    "cells": Work("The same, with P-Access-Network-Info", workloads.mobile_calls, 1000, 1.15, SIP_FILTER,
                  timed_factor=5),
    "invites": Work("INVITEs with PIDF-LO, by -T fields", workloads.located_invites, 1000, 1.35, STOCK_FIELDS,
                    OUR_FIELDS, time_bar=1.40, timed_factor=30, pairs=5),
    "invites-filter": Work("INVITEs with PIDF-LO, with a display filter", workloads.located_invites, 1000, None,
                           SIP_FILTER, "-Y 'sipgeo.best.lat < 0'"),
    "polygons": Work("Polygons of 999 corners, by -T fields", workloads.polygons, 100, 3, STOCK_FIELDS, OUR_FIELDS),
    "rtp-disabled": Work("RTP, protocol disabled", workloads.rtp, 20_000, 1.005, "", DISABLED),
    "invites-disabled": Work("INVITEs with PIDF-LO, protocol disabled", workloads.located_invites, 1000, 1.005, "",
                             DISABLED),
}


class Bench:
    def __init__(self, meter: Meter, calls: int, pairs: int | None) -> None:
        self.meter, self.calls, self.pairs = meter, calls, pairs
        self.missed: list[str] = []

    def judge(self, name: str, value: float, bar: float | None, details: str) -> None:
        self.missed += [name] if bar is not None and value > bar else []
        print(f"| {name} | {value:.4g} | {bar or 'none'} | {details} |", flush=True)

    def compare(self, work: Work) -> None:
        sides = Side(work.stock, False), Side(work.ours or work.stock, True)
        stock, ours = self.meter.instructions(work.traffic, *((work.size, side) for side in sides))
        self.judge(f"{work.title}: instructions", ours / stock, work.bar,
                   f"{stock / 1e6:.0f} → {ours / 1e6:.0f} M on {work.size:,}")
        size, pairs = work.size * work.timed_factor, work.pairs if self.pairs is None else self.pairs
        if pairs > 0:
            timing = self.meter.time(self.meter.capture(work.traffic, size), *sides, pairs)
            self.judge(f"{work.title}: CPU time", timing.ratio, work.time_bar,
                       f"{timing} on {size:,}, the median of {pairs} pairs")

    def memory(self) -> None:
        calls = self.calls
        large, idle_capture, small = (self.meter.capture(workloads.located_invites, size)
                                      for size in (calls, 0, calls // 10))
        crowded = self.meter.capture(workloads.one_call_id, calls)
        ours, stock, before, after, tenth, idle = self.meter.peaks(
            (large, OURS), (large, Side(STOCK_FIELDS, False)), (crowded, Side("-Y sip.Status-Code", False)),
            (crowded, Side("-Y sip.Status-Code", True)), (small, OURS), (idle_capture, OURS))
        self.judge(f"Peak memory on {calls:,} INVITEs with PIDF-LO", ours / stock, 1.35,
                   f"{stock:.0f} → {ours:.0f} MiB")
        self.judge("Bytes kept for each of them", (ours - stock) * 2**20 / calls, 1200, "")
        self.judge(f"Bytes kept for each of {calls:,} requests with one Call-ID and URI",
                   (after - before) * 2**20 / calls, 1200, f"{before:.0f} → {after:.0f} MiB")
        self.judge("Ten times the calls: memory", (ours - idle) / (tenth - idle), 11, f"{tenth:.0f} → {ours:.0f} MiB")

    def growth(self) -> None:
        few, many = self.meter.instructions(workloads.located_invites, (300, OURS), (3000, OURS))
        self.judge("Ten times the calls: instructions", many / few, 11, "300 → 3,000 calls")
        few, many = self.meter.instructions(workloads.one_call_id, (1000, OURS), (10_000, OURS))
        self.judge("Ten times one Call-ID and URI: instructions", many / few, 11, "1,000 → 10,000 requests")

    def script(self) -> None:
        calls, pairs = self.calls // 10, self.pairs or 3
        capture = self.meter.capture(workloads.located_invites, calls)
        script = shlex.join([sys.executable, "-B", str(Path(__file__).with_name("positions_by_script.py"))])
        piped = f"-T fields -e sip.Geolocation -e udp.payload | {script}"
        for title, theirs, ours in [("-T fields", piped, OUR_FIELDS),
                                    ("the fastest recipe", f"{FEWER_DISSECTORS} {piped}",
                                     f"{FEWER_DISSECTORS} {OUR_COLUMNS}")]:
            sides = Side(theirs, False), Side(ours, True)
            expected, printed = (self.meter.output(f"tshark -n -r {capture} -c 500 {side.options}", side.with_plugin)[0]
                                 for side in sides)
            if not printed or printed != expected:
                sys.exit("the script and the plugin give different positions")
            timing = self.meter.time(capture, *sides, pairs)
            self.judge(f"CPU time over stock tshark piped into a script, by {title}", timing.ratio, None,
                       f"{timing} on {calls:,} INVITEs, the median of {pairs} pairs")

    def seconds_to_show(self, calls: int) -> float:
        folder = self.meter.folder
        page = folder / "map.html"
        capture = self.meter.capture(workloads.located_invites, calls)
        page.write_text(self.meter.output(f"tshark -n -r {capture} -q -z sipgeo,map,-", True)[0], encoding="utf-8")
        times = []
        for _ in range(3):
            began = time.perf_counter()
            subprocess.run([*browser.command(folder), f"--screenshot={folder / 'map.png'}", page.as_uri()],
                           capture_output=True, check=True)
            times.append(time.perf_counter() - began)
        return min(times)

    def map(self) -> None:
        calls = self.calls // 10
        empty, full = self.seconds_to_show(0), self.seconds_to_show(calls)
        self.judge(f"Seconds to open the map of {calls:,} calls, less Chromium's start-up", full - empty, 3,
                   f"{empty:.1f} → {full:.1f} s to a screenshot, the best of three")


OTHER_ROWS = {"memory": Bench.memory, "growth": Bench.growth, "script": Bench.script, "map": Bench.map}


def main() -> None:
    known = [*WORKS, *OTHER_ROWS]
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"all unless named: {', '.join(known)}")
    parser.add_argument("--calls", type=int, default=100_000, help="the size of the memory runs")
    parser.add_argument("--pairs", type=int, help="how many pairs of runs to time; 0 counts instructions alone")
    arguments = parser.parse_args()
    if unknown := [row for row in arguments.rows if row not in known]:
        parser.error(f"no such row: {', '.join(unknown)}")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Meter(Path(folder)), arguments.calls, arguments.pairs)
        loaded = ["sipgeo" in bench.meter.output("tshark -G plugins", side)[0] for side in (False, True)]
        if loaded != [False, True]:
            sys.exit("the plugin has to load on one side, and only there")
        print(bench.meter.output("tshark --version", False)[0].splitlines()[0])
        print("\n| Work | Measured | At most | Stock → plugin, or small → large |\n|---|---|---|---|")
        for row in arguments.rows or known:
            if row in WORKS:
                bench.compare(WORKS[row])
            else:
                OTHER_ROWS[row](bench)
    sys.exit(f"missed: {'; '.join(bench.missed)}" if bench.missed else 0)


if __name__ == "__main__":
    main()
