# SPDX-License-Identifier: GPL-2.0-or-later
"""Measures what the plugin costs over stock tshark, and fails if a bar of docs/performance.md is missed."""

import argparse
import os
import re
import shlex
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import browser
import sandbox
import workloads
from workloads import Traffic


@dataclass(frozen=True)
class Work:
    name: str
    traffic: Traffic
    size: int
    bar: float
    stock: str
    ours: str | None = None


STOCK_FIELDS = "-T fields -e sip.Geolocation -e xml.cdata"
OUR_FIELDS = "-T fields -e sipgeo.uri -e sipgeo.best.lat -e sipgeo.best.lon"
WORKS = [
    Work("RTP, with a display filter", workloads.rtp, 20_000, 1.03, "-Y sip"),
    Work("RTP, with no filter", workloads.rtp, 20_000, 1.20, ""),
    Work("SIP without location, with a display filter", workloads.plain_calls, 1000, 1.15, "-Y sip.Status-Code==404"),
    Work("INVITEs with PIDF-LO, by -T fields", workloads.located_invites, 1000, 1.35, STOCK_FIELDS, OUR_FIELDS),
    Work("RTP, protocol disabled", workloads.rtp, 20_000, 1.005, "", "--disable-protocol sipgeo"),
    Work("INVITEs with PIDF-LO, protocol disabled", workloads.located_invites, 1000, 1.005, "",
         "--disable-protocol sipgeo"),
]


@dataclass(frozen=True)
class Usage:
    seconds: float
    mebibytes: float


class Bench:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.missed: list[str] = []

    def capture(self, traffic: Traffic, size: int) -> Path:
        path = self.folder / f"{traffic.__name__}-{size}.pcapng"
        return path if path.exists() else workloads.write(path, traffic, size)

    def start(self, command: list[str], with_plugin: bool, stdout: int) -> subprocess.Popen[bytes]:
        return subprocess.Popen([*sandbox.unprivileged(), *command], stdout=stdout, stderr=subprocess.PIPE,
                                env=sandbox.environment(self.folder, with_plugin))

    def output(self, command: str, with_plugin: bool) -> tuple[str, str]:
        process = self.start(["bash", "-o", "pipefail", "-c", command], with_plugin, subprocess.PIPE)
        printed, complaints = process.communicate()
        if process.returncode != 0:
            sys.exit(f"{command} failed: {complaints.decode()}")
        return printed.decode(), complaints.decode()

    def instructions(self, capture: Path, options: str, with_plugin: bool) -> int:
        _, report = self.output("valgrind --tool=cachegrind --cache-sim=no --cachegrind-out-file=/dev/null "
                                f"tshark -n -r {capture} {options} >/dev/null", with_plugin)
        return int(re.findall(r"I +refs: +([\d,]+)", report)[0].replace(",", ""))

    def net_instructions(self, traffic: Traffic, size: int, options: str, with_plugin: bool) -> int:
        captures = [self.capture(traffic, size), self.capture(traffic, 0)]
        with ThreadPoolExecutor() as pool:
            total, start_up = pool.map(lambda capture: self.instructions(capture, options, with_plugin), captures)
        return total - start_up

    def usage(self, capture: Path, options: str, with_plugin: bool) -> Usage:
        began = time.perf_counter()
        process = self.start(["bash", "-c", f"tshark -n -r {capture} {options}"], with_plugin, subprocess.DEVNULL)
        _, status, resources = os.wait4(process.pid, 0)
        if status != 0:
            sys.exit(f"tshark {options} failed")
        return Usage(time.perf_counter() - began, resources.ru_maxrss / 1024)

    def judge(self, name: str, value: float, bar: float, details: str) -> None:
        self.missed += [name] if value > bar else []
        print(f"| {name} | {value:.4g} | {bar:g} | {details} |", flush=True)

    def compare(self, work: Work) -> None:
        sides = [(work.stock, False), (work.ours or work.stock, True)]
        stock, ours = (self.net_instructions(work.traffic, work.size, *side) for side in sides)
        # Ten times the work, or start-up would be all that a clock sees.
        before, after = (self.usage(self.capture(work.traffic, work.size * 10), *side) for side in sides)
        self.judge(work.name, ours / stock, work.bar, f"{stock / 1e6:.0f} → {ours / 1e6:.0f} M instructions; "
                   + describe(before, after))

    def at_scale(self, calls: int) -> None:
        invites = workloads.located_invites
        large = self.capture(invites, calls)
        stock, ours = self.usage(large, STOCK_FIELDS, False), self.usage(large, OUR_FIELDS, True)
        self.judge(f"Peak memory on {calls:,} INVITEs with PIDF-LO", ours.mebibytes / stock.mebibytes, 1.35,
                   describe(stock, ours))
        self.judge("Bytes kept for each of them", (ours.mebibytes - stock.mebibytes) * 2**20 / calls, 1200, "")

        idle, tenth = (self.usage(self.capture(invites, size), OUR_FIELDS, True) for size in (0, calls // 10))
        growth = (ours.mebibytes - idle.mebibytes) / (tenth.mebibytes - idle.mebibytes)
        self.judge("Ten times the calls: memory", growth, 11, describe(tenth, ours))
        few, many = (self.net_instructions(invites, size, OUR_FIELDS, True) for size in (300, 3000))
        self.judge("Ten times the calls: instructions", many / few, 11, "300 → 3,000 calls")
        few, many = (self.net_instructions(workloads.one_call_id, size, OUR_FIELDS, True) for size in (1000, 10_000))
        self.judge("Ten times one Call-ID and URI: instructions", many / few, 11, "1,000 → 10,000 requests")
        before, after = (self.usage(self.capture(workloads.one_call_id, calls), "-Y sip.Status-Code", side)
                         for side in (False, True))
        self.judge(f"Bytes kept for each of {calls:,} such requests",
                   (after.mebibytes - before.mebibytes) * 2**20 / calls, 1200, describe(before, after))

    def against_script(self, calls: int) -> None:
        capture = self.capture(workloads.located_invites, calls)
        script = shlex.join([sys.executable, "-B", str(Path(__file__).with_name("positions_by_script.py"))])
        piped = f"-T fields -e sip.Geolocation -e udp.payload | {script}"
        if self.output(f"tshark -r {capture} {piped}", False) != self.output(f"tshark -r {capture} {OUR_FIELDS}", True):
            sys.exit("the script and the plugin give different positions")
        theirs, ours = (min(self.usage(capture, *side).seconds for _ in range(3))
                        for side in [(piped, False), (OUR_FIELDS, True)])
        print(f"| Wall time over stock tshark piped into a script | {ours / theirs:.2f} | none | "
              f"{theirs:.1f} → {ours:.1f} s on {calls:,} INVITEs, the best of three |")

    def seconds_to_show(self, calls: int) -> float:
        page = self.folder / "map.html"
        capture = self.capture(workloads.located_invites, calls)
        page.write_text(self.output(f"tshark -n -r {capture} -q -z sipgeo,map,-", True)[0], encoding="utf-8")
        times = []
        for _ in range(3):
            began = time.perf_counter()
            subprocess.run([*browser.command(self.folder), f"--screenshot={self.folder / 'map.png'}", page.as_uri()],
                           capture_output=True, check=True)
            times.append(time.perf_counter() - began)
        return min(times)

    def open_page(self, calls: int) -> None:
        empty, full = self.seconds_to_show(0), self.seconds_to_show(calls)
        self.judge(f"Seconds to open the map of {calls:,} calls, less Chromium's start-up", full - empty, 3,
                   f"{empty:.1f} → {full:.1f} s to a screenshot, the best of three")


def describe(before: Usage, after: Usage) -> str:
    return f"{before.seconds:.1f} → {after.seconds:.1f} s; {before.mebibytes:.0f} → {after.mebibytes:.0f} MiB"


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("--calls", type=int, default=100_000, help="the size of the memory runs")
    calls = parser.parse_args().calls
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder))
        loaded = ["sipgeo" in bench.output("tshark -G plugins", side)[0] for side in (False, True)]
        if loaded != [False, True]:
            sys.exit("the plugin has to load on one side, and only there")
        print(bench.output("tshark --version", False)[0].splitlines()[0])
        print("\n| Work | Measured | At most | Stock → plugin, or small → large |\n|---|---|---|---|")
        for work in WORKS:
            bench.compare(work)
        bench.at_scale(calls)
        bench.against_script(calls // 10)
        bench.open_page(calls // 10)
    sys.exit(f"missed: {'; '.join(bench.missed)}" if bench.missed else 0)


if __name__ == "__main__":
    main()
