# SPDX-License-Identifier: GPL-2.0-or-later
"""Installing for one user, installing with CMake, and the profile."""

import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

import sandbox
from shark import CAPTURES, SAMPLE, TRUSTED

PROFILE = ".config/wireshark/profiles/SIP Location"


@pytest.fixture
def as_user(tmp_path):
    """Runs a command as a user whose home is tmp_path, and who has no other plugin."""
    home = sandbox.environment(tmp_path, with_plugin=False) | {"root": str(sandbox.ROOT)}

    def run(*command):
        result = subprocess.run([*sandbox.unprivileged(), *map(str, command)], env=home, capture_output=True,
                                encoding="utf-8")
        assert result.returncode == 0, result.stderr
        return result.stdout + result.stderr
    return run


@pytest.fixture
def dev(as_user):
    """The work of ./dev install or uninstall, without the build."""
    script = 'say() { echo "$*"; }; die() { say "$@" >&2; exit 1; }; source "$root/cmake/user-install.sh"; "$@"'
    return lambda action: as_user("bash", "-euc", script, "dev", f"{action}_for_user", sandbox.BUILD / "sipgeo.so")


def files_in(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file())


def test_install_and_uninstall(tmp_path, as_user, dev):
    assert "tshark loads it" in dev("install")
    assert "Location: Circle" in as_user("tshark", "-r", SAMPLE)
    assert "Location: Circle" in as_user("tshark", "-r", CAPTURES / "text" / "invite.sip")
    dev("uninstall")
    assert files_in(tmp_path) == []


def test_a_profile_that_the_user_changed_is_kept(tmp_path, dev):
    dev("install")
    colours = tmp_path / PROFILE / "colorfilters"
    colours.write_text("# mine\n")
    assert "kept your own profile" in dev("install")
    assert "kept your own profile" in dev("uninstall")
    assert colours.read_text() == "# mine\n"


def test_the_profile(tmp_path, as_user, dev):
    dev("install")
    with_profile = ("tshark", "-r", SAMPLE, "-C", "SIP Location", *TRUSTED)
    forged = ElementTree.fromstring(as_user(*with_profile, "-Y", "ip.src == 203.0.113.5", "-T", "psml"))
    assert [cell.text for cell in forged[1]][5:11] == [
        "48.2066", "16.3655", None, "edge.example.com", "untrusted", "locsrc_untrusted,geo_cleartext"]
    colours = re.findall(r"\[Coloring Rule Name: (.*)]", as_user(*with_profile, "--color", "-V", "-c", "19"))
    assert colours[-4:] == ["Location untrusted", "Location", "Location unusable or lost", "Location error reported"]

    buttons = re.findall(r'^"TRUE","[^"]+","([^"]+)"', (tmp_path / PROFILE / "dfilter_buttons").read_text(), re.M)
    assert len(buttons) > 3
    for button in buttons:
        assert as_user(*with_profile, "-Y", button.replace(r"\x22", '"')), button


def test_cmake_install_honours_destdir_and_prefix(tmp_path):
    subprocess.run(["cmake", "--install", sandbox.BUILD, "--prefix", "/opt/shark"], check=True, capture_output=True,
                   env=sandbox.environment(tmp_path) | {"DESTDIR": str(tmp_path)})
    plugin, reader, notice, *profile = files_in(tmp_path)
    assert re.fullmatch(r"opt/shark/lib.*/wireshark/plugins/\d+[.-]\d+/epan/sipgeo\.so", plugin)
    assert re.fullmatch(r"opt/shark/lib.*/wireshark/plugins/sipgeo_text\.lua", reader)
    assert "Leaflet" in (tmp_path / notice).read_text()
    assert profile == [f"opt/shark/share/wireshark/profiles/SIP Location/{name}"
                       for name in ("colorfilters", "dfilter_buttons", "preferences")]


@pytest.mark.parametrize("installer, variables, command, headers", [
    ("dnf", {}, "sudo dnf install gcc-c++ ", " wireshark-devel "),
    ("brew", {}, "brew install cmake ", " wireshark "),
    ("pacman", {"MINGW_PACKAGE_PREFIX": "mingw"}, "pacman -S --needed mingw-cc ", " mingw-wireshark "),
    ("unknown", {}, "what Debian calls g++ ", " libwireshark-dev ")])
def test_off_debian_dev_names_the_packages(tmp_path, installer, variables, command, headers):
    for program in ("bash", "env", "dirname", "cat", "awk", "getconf"):
        (tmp_path / program).symlink_to(shutil.which(program))
    (tmp_path / installer).symlink_to(shutil.which("false"))
    result = subprocess.run([sandbox.ROOT / "dev", "run"], env={"PATH": str(tmp_path)} | variables,
                            capture_output=True, text=True)
    assert command in result.stderr and headers in result.stderr and "leaflet@1" in result.stderr
    assert result.returncode == 1 and "failed: in_root env CMAKE_GENERATOR=Ninja cmake" in result.stderr
