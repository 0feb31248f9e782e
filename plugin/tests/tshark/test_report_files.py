# SPDX-License-Identifier: GPL-2.0-or-later
"""No report destroys a file."""

import json
import os
import shutil

import pytest

from shark import CAPTURES, SAMPLE, shell


@pytest.mark.parametrize("command, cause", [
    ("tshark -r in.pcapng -z sipgeo,geojson,in.pcapng", "being read"),
    ("ln in.log same; tshark -r in.log -z sipgeo,csv,same", "being read"),
    ("tshark -r - -z sipgeo,map,in.log < in.log", "being read"),
    ("tshark -r in.log -z sipgeo,csv,in.pcapng", "binary"),
    ("tshark -r in.pcapng -z sipgeo,csv,in.log", "read-only"),
    ("tshark -r in.pcapng -z sipgeo,csv,new -z sipgeo,geojson,./new", "Another report")])
def test_a_file_that_is_refused(tmp_path, command, cause):
    originals = {"in.pcapng": SAMPLE, "in.log": CAPTURES / "text" / "asterisk.log"}
    for name, original in originals.items():
        shutil.copyfile(original, tmp_path / name)
    if cause == "read-only":
        (tmp_path / "in.log").chmod(0o444)
    result = shell(command, tmp_path)
    assert (result.returncode, result.stdout) == (1, "") and cause in result.stderr
    assert all((tmp_path / name).read_bytes() == original.read_bytes() for name, original in originals.items())


def test_the_capture_that_tshark_writes_is_kept_and_that_outranks_a_fault(tmp_path):
    result = shell(f"tshark -r '{SAMPLE}' -q -w out -z sipgeo,csv,out -z sipgeo,check", tmp_path)
    assert result.returncode == 2 and "binary" in result.stderr and "Check: failed" in result.stdout
    assert (tmp_path / "out").read_bytes().startswith(b"\n\r\r\n")


def test_a_log_behind_a_descriptor_is_added_to_and_a_dangling_link_stays(tmp_path):
    result = shell(f"""
        echo before | tee one > three
        ln -s new link
        {{ tshark -r '{SAMPLE}' -q -z sipgeo,geojson,/dev/stdout -z sipgeo,geojson,/dev/fd/3 -z sipgeo,geojson,link
           echo after; echo after >&3; }} >> one 3>> three""", tmp_path)
    assert (result.returncode, result.stderr) == (0, "")
    report = (tmp_path / "new").read_text()
    assert json.loads(report)["features"] and (tmp_path / "link").is_symlink()
    assert (tmp_path / "one").read_text() == (tmp_path / "three").read_text() == f"before\n{report}after\n"


def test_a_name_need_not_be_ascii_or_even_utf8(tmp_path):
    result = shell(f"""
        mkdir Bücher
        tshark -r '{SAMPLE}' -q -z sipgeo,geojson,Bücher/地図 -z sipgeo,geojson,Bücher/$'\\xe4'""", tmp_path)
    assert (result.returncode, result.stderr) == (0, "")
    assert sorted(os.listdir(bytes(tmp_path / "Bücher"))) == [b"\xe4", "地図".encode()]
    report = (tmp_path / "Bücher" / "地図").read_bytes()
    assert json.loads(report)["features"] and b"\n" in report and b"\r" not in report


def test_a_key_log_is_kept(tmp_path):
    keys = "# secrets\nCLIENT_RANDOM 00 11\n"
    (tmp_path / "keys.log").write_text(keys)
    result = shell(f"tshark -r '{SAMPLE}' -q -z sipgeo,csv,keys.log", tmp_path)
    assert result.returncode == 1 and "keys" in result.stderr and (tmp_path / "keys.log").read_text() == keys
