# SPDX-License-Identifier: GPL-2.0-or-later
"""Runs Wireshark's programs with a plugin that is not installed, and without the user's own settings."""

import os
import shutil
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
BUILD = Path(os.environ.get("SIPGEO_BUILD", ROOT / "build"))


def unprivileged() -> list[str]:
    """What goes before a command. As root, Wireshark ignores WIRESHARK_PLUGIN_DIR."""
    return [str(ROOT / "dev"), "unprivileged"] if os.geteuid() == 0 else []


def has_gui() -> bool:
    """A wireshark that is not beside tshark may be of another series, which would not load the plugin."""
    gui, tshark = shutil.which("wireshark"), shutil.which("tshark")
    return bool(gui and tshark and Path(gui).resolve().parent == Path(tshark).resolve().parent)


def environment(home: Path, with_plugin: bool = True) -> dict[str, str]:
    kept = {name: value for name, value in os.environ.items() if name in ("PATH", "LOCPATH")}
    return kept | {"HOME": str(home), "LC_ALL": "C.UTF-8", "TZ": "UTC",
                   "WIRESHARK_PLUGIN_DIR": str(BUILD / "plugins" if with_plugin else home)}
