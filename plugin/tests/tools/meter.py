# SPDX-License-Identifier: GPL-2.0-or-later
"""Runs tshark on generated traffic, and says what it used."""

import os
import re
import statistics
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import sandbox
import workloads
from workloads import Traffic


@dataclass(frozen=True)
class Side:
    """One way of reading a capture. `options` is for a shell, and may end in a pipe."""
    options: str
    with_plugin: bool


@dataclass(frozen=True)
class Usage:
    cpu_seconds: float
    mebibytes: float


@dataclass(frozen=True)
class Timing:
    """Each is a median over the pairs, so `ratio` need not be that of the other two."""
    ratio: float
    before: float
    after: float

    def __str__(self) -> str:
        return f"{self.before:.1f} → {self.after:.1f} s"


class Meter:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._counts: dict[tuple[Path, Side], int] = {}

    def capture(self, traffic: Traffic, size: int) -> Path:
        # Captures without frames are one file, which is counted once.
        name = f"{traffic.__name__}-{size}" if any(traffic(size)) else "empty"
        path = self.folder / f"{name}.pcapng"
        return path if path.exists() else workloads.write(path, traffic, size)

    def _start(self, command: str, with_plugin: bool, stdout: int) -> subprocess.Popen[bytes]:
        return subprocess.Popen([*sandbox.unprivileged(), "bash", "-o", "pipefail", "-c", command], stdout=stdout,
                                stderr=subprocess.PIPE, env=sandbox.environment(self.folder, with_plugin))

    def output(self, command: str, with_plugin: bool) -> tuple[str, str]:
        process = self._start(command, with_plugin, subprocess.PIPE)
        printed, complaints = process.communicate()
        if process.returncode != 0:
            sys.exit(f"{command} failed: {complaints.decode()}")
        return printed.decode(), complaints.decode()

    def _count(self, capture: Path, side: Side) -> int:
        if (capture, side) not in self._counts:
            _, report = self.output("valgrind --tool=cachegrind --cache-sim=no --cachegrind-out-file=/dev/null "
                                    f"tshark -n -r {capture} {side.options} >/dev/null", side.with_plugin)
            self._counts[capture, side] = int(re.findall(r"I +refs: +([\d,]+)", report)[0].replace(",", ""))
        return self._counts[capture, side]

    def instructions(self, traffic: Traffic, *runs: tuple[int, Side]) -> list[int]:
        """For each size and side, less those of a run without such traffic."""
        jobs = {(self.capture(traffic, amount), side) for size, side in runs for amount in (size, 0)}
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            list(pool.map(lambda job: self._count(*job), jobs))
        return [self._count(self.capture(traffic, size), side) - self._count(self.capture(traffic, 0), side)
                for size, side in runs]

    def usage(self, capture: Path, side: Side) -> Usage:
        process = self._start(f"tshark -n -r {capture} {side.options}", side.with_plugin, subprocess.DEVNULL)
        _, status, resources = os.wait4(process.pid, 0)
        if status != 0:
            sys.exit(f"tshark {side.options} failed")
        return Usage(resources.ru_utime + resources.ru_stime, resources.ru_maxrss / 1024)

    def peaks(self, *runs: tuple[Path, Side]) -> list[float]:
        """In MiB. They do not suffer from running side by side."""
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            return [usage.mebibytes for usage in pool.map(lambda run: self.usage(*run), runs)]

    def time(self, capture: Path, before: Side, after: Side, pairs: int) -> Timing:
        """The two of a pair run one after the other, and take turns to go first."""
        seconds = []
        for pair in range(pairs):
            order = (before, after) if pair % 2 == 0 else (after, before)
            taken = {side: self.usage(capture, side).cpu_seconds for side in order}
            seconds.append((taken[after] / taken[before], taken[before], taken[after]))
        return Timing(*(statistics.median(row[column] for row in seconds) for column in range(3)))
