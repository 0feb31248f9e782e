# SPDX-License-Identifier: GPL-2.0-or-later
import pytest

import wine


def pytest_configure(config):
    """Wine makes its folder at the first start, and the workers must not race for that."""
    if not hasattr(config, "workerinput"):
        wine.run(["wine", "cmd", "/c", "exit"], wine.CACHE, wine.ENVIRONMENT)


@pytest.fixture(scope="session", autouse=True)
def plugins_loaded(tmp_path_factory):
    """Two tsharks without the plugin would agree too."""
    folder = tmp_path_factory.mktemp("plugins")
    for system, plugin in (wine.on_windows, b"sipgeo.dll"), (wine.on_linux, b"sipgeo.so"):
        result = system(folder, "-G", "plugins")
        assert plugin in result.stdout and b"sipgeo_text.lua" in result.stdout, result.stderr
