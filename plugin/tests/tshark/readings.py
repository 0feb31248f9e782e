"""tshark's reading of each scenario, made once and shared by the tests that need it."""

from functools import cache

import pytest

import scenario
from shark import CAPTURES, Elements, pdml

SCENARIOS = {path.stem: scenario.load(path) for path in scenario.all_paths()}


@cache
def two_passes(name: str) -> dict[int, Elements]:
    return pdml(CAPTURES / f"{name}.pcapng", "-2", *SCENARIOS[name].preferences)


def on_worker_of(name: str) -> pytest.MarkDecorator:
    """Each pytest worker has a cache of its own, so the tests that share a reading have to share a worker."""
    return pytest.mark.xdist_group(name)


def each_of(*names: str) -> pytest.MarkDecorator:
    """Runs a test for each of these scenarios, as its argument `name`."""
    return pytest.mark.parametrize("name", [pytest.param(name, marks=on_worker_of(name)) for name in names])
