# SPDX-License-Identifier: GPL-2.0-or-later
import pytest

import scenario
from recorder import Recording
from shark import tshark


@pytest.fixture(scope="session", autouse=True)
def plugin_loaded():
    """As root, Wireshark ignores the plugin folder without a word, and every test would see stock tshark."""
    assert "sipgeo.so" in tshark("-G", "plugins"), "the plugin did not load; ./dev test builds and stages it"


@pytest.fixture
def make_capture(tmp_path):
    """Turns a scenario's text into a capture file."""
    def make(text, name="case.pcapng"):
        path = tmp_path / name
        path.write_bytes(Recording(scenario.parse(text, scenario.default_slots())).capture())
        return path
    return make
