# SPDX-License-Identifier: GPL-2.0-or-later
"""Headless Chromium, in which no name resolves."""

from pathlib import Path


def command(folder: Path) -> list[str]:
    # Chromium's sandbox does not start as root, nor in most containers, and the only page is our own.
    return ["chromium", "--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND", "--no-proxy-server",
            f"--user-data-dir={folder / 'browser'}", "--window-size=1200,800", "--no-sandbox"]
