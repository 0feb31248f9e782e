# SPDX-License-Identifier: GPL-2.0-or-later
"""Runs networks past the plugin, and every check over its answers."""

from pathlib import Path

from .answers import Answers, ask
from .capture import generate
from .case import Case
from .check_blame import check_blame
from .check_calls import check_calls
from .check_links import check_links
from .check_routing import check_routing
from .check_trust import check_trust
from .tally import Tally, capture_name
from .truth import Network

CHECKS = (check_trust, check_links, check_blame, check_calls, check_routing)
CALLS_A_NETWORK = 250


def score(network: Network, answers: Answers, tally: Tally) -> Tally:
    case = Case(network, answers, tally)
    for check in CHECKS:
        check(case)
    return tally


def run(calls: int, seed: int, folder: Path, calls_a_network: int = CALLS_A_NETWORK) -> Tally:
    """Each network takes the next seed, so that any one can be run again alone."""
    tally = Tally()
    for number, done in enumerate(range(0, calls, calls_a_network), seed):
        capture = folder / capture_name(number)
        network = generate(number, min(calls_a_network, calls - done), capture)
        score(network, ask(capture), tally)
    return tally
