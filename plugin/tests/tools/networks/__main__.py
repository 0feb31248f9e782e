# SPDX-License-Identifier: GPL-2.0-or-later
"""Scores the plugin in SIPGEO_BUILD on generated networks. The exit status is 1 if a bar is missed."""

import argparse
import sys
import tempfile
from pathlib import Path

from .score import CALLS_A_NETWORK, run


def main() -> int:
    parser = argparse.ArgumentParser(prog="networks", description=__doc__)
    parser.add_argument("--calls", type=int, default=10000, help="how many (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=1,
                        help=f"of the first network; with --calls {CALLS_A_NETWORK}, that network runs alone")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the captures there")
    parser.add_argument("--faults", type=int, default=3, help="how many of each kind to list (default: %(default)s)")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        try:
            folder.mkdir(parents=True, exist_ok=True)
            tally = run(options.calls, options.seed, folder)
        except (OSError, RuntimeError) as error:
            parser.exit(2, f"networks: {error}\n")
    print(tally.table())
    print(tally.examples(options.faults))
    return 1 if tally.missed_bars() else 0


sys.exit(main())
