# SPDX-License-Identifier: GPL-2.0-or-later
"""Where a report goes on Windows, and that it destroys no file there."""

import os
import shutil

import pytest

from shark import CAPTURES, SAMPLE
from wine import on_linux, on_windows

ORIGINALS = {"in.pcapng": SAMPLE, "Mitschnitt-ü.pcapng": SAMPLE, "in.log": CAPTURES / "text" / "asterisk.log",
             "geschützt.log": CAPTURES / "text" / "asterisk.log"}


@pytest.fixture
def folder(tmp_path):
    for name, original in ORIGINALS.items():
        shutil.copyfile(original, tmp_path / name)
    (tmp_path / "geschützt.log").chmod(0o444)
    os.link(tmp_path / "in.log", tmp_path / "same")
    (tmp_path / "Bücher").mkdir()
    return tmp_path


def names_in(folder):
    return sorted(path.name for path in folder.rglob("*"))


@pytest.mark.parametrize("options, cause", [
    ("-r in.pcapng -z sipgeo,geojson,in.pcapng", "being read"),
    ("-r in.log -z sipgeo,csv,IN.LOG", "being read"),
    ("-r in.log -z sipgeo,csv,same", "being read"),
    ("-r in.log -z sipgeo,csv,Mitschnitt-ü.pcapng", "binary"),
    ("-r in.pcapng -z sipgeo,csv,geschützt.log", "read-only"),
    ("-r in.pcapng -z sipgeo,csv,Bücher", "directory"),
    ("-r in.pcapng -z sipgeo,csv,missing\\new", "No such file"),
    ("-r in.pcapng -z sipgeo,csv,neu-ä -z sipgeo,geojson,.\\NEU-Ä", "Another report")])
def test_a_file_that_is_refused(folder, options, cause):
    before = names_in(folder)
    result = on_windows(folder, *options.split())
    assert (result.returncode, result.stdout) == (1, b"") and cause in result.stderr.decode()
    assert names_in(folder) == before
    assert all((folder / name).read_bytes() == original.read_bytes() for name, original in ORIGINALS.items())


def test_the_capture_that_tshark_writes_is_kept(folder):
    result = on_windows(folder, "-r", "in.pcapng", "-q", "-w", "out", "-z", "sipgeo,csv,out")
    assert result.returncode == 2 and b"cannot write" in result.stderr
    assert (folder / "out").read_bytes().startswith(b"\n\r\r\n")


def test_nul_takes_any_number_of_reports(folder):
    before = names_in(folder)
    result = on_windows(folder, "-r", "in.pcapng", "-q", "-z", "sipgeo,csv,NUL", "-z", "sipgeo,map,nul")
    assert (result.returncode, result.stdout, result.stderr, names_in(folder)) == (0, b"", b"", before)


@pytest.mark.parametrize("kind", ["csv", "geojson"])
def test_standard_output_and_a_replaced_file_have_the_line_ends_of_linux(folder, kind):
    older = folder / "Bücher" / "älter"
    older.write_text("An older report\n")
    before = names_in(folder)
    report = on_linux(folder, "-r", "in.pcapng", "-q", "-z", f"sipgeo,{kind},-").stdout
    result = on_windows(folder, "-r", "in.pcapng", "-q", "-z", f"sipgeo,{kind},-",
                        "-z", f"sipgeo,{kind},Z:" + str(older).replace("/", "\\"))
    assert b"\n" in report and result.stdout == older.read_bytes() == report
    assert (result.returncode, names_in(folder)) == (0, before)
