# SPDX-License-Identifier: GPL-2.0-or-later
"""The Windows tshark that ./dev windows has built, and the one of Linux that it has to agree with."""

import os
import re
import subprocess
import tempfile
from pathlib import Path

import sandbox

CACHE = Path(os.environ["SIPGEO_WINDOWS"])
TSHARK = CACHE / "wireshark" / "run" / "tshark.exe"
ENVIRONMENT = {
    "PATH": os.environ["PATH"], "HOME": str(CACHE), "LC_ALL": "C.UTF-8", "TZ": "UTC",
    "WINEPREFIX": str(CACHE / "wine"), "WINEDEBUG": "-all",
    # Otherwise Wine offers to download Mono and Gecko, and writes menu entries.
    "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=",
    # Its plugins/ is the folder of personal plugins, where a user puts the DLL.
    "WIRESHARK_CONFIG_DIR": f"Z:{sandbox.BUILD / 'windows'}",
}

Result = subprocess.CompletedProcess[bytes]


def run(command: list[str], folder: Path, environment: dict[str, str]) -> Result:
    """With files for the output: the services that Wine starts would hold a pipe open."""
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        status = subprocess.call(command, cwd=folder, env=environment, stdin=subprocess.DEVNULL, stdout=out,
                                 stderr=err, timeout=600)
        out.seek(0)
        err.seek(0)
        return subprocess.CompletedProcess(command, status, out.read(), err.read())


def on_windows(folder: Path, *arguments: object) -> Result:
    result = run(["wine", str(TSHARK), *map(str, arguments)], folder, ENVIRONMENT)
    # GLib says this to any tshark without a console.
    result.stderr = re.sub(rb".*Failed to determine console output code page.*\n", b"", result.stderr)
    return result


def on_linux(folder: Path, *arguments: object) -> Result:
    return run([*sandbox.unprivileged(), "tshark", *map(str, arguments)], folder, sandbox.environment(folder))
