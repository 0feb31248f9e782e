# SPDX-License-Identifier: GPL-2.0-or-later
"""The commands in the docs give the output that stands under them, where "..." is any lines, or a part of one."""

import re
import shlex
import subprocess

import pytest

import sandbox
from shark import CAPTURES, SAMPLE, TRUSTED, run

PAGES = [*sorted(sandbox.ROOT.glob("*.md")), sandbox.ROOT / "test-captures" / "README.md",
         *sorted(sandbox.ROOT.glob("docs/*.md"))]
EXAMPLES = [example for page in PAGES
            for example in re.findall(r"```console\n\$ (.*?)\n(.*?)```", page.read_text(encoding="utf-8"), re.S)]
# What ./dev run gives tshark for the sample, when it has no options.
DEFAULT_VIEW = ["-r", SAMPLE, *TRUSTED, "-2", "-Y", "sipgeo", "-O", "sipgeo", "-z", "sipgeo,calls"]


@pytest.mark.parametrize("command, shown", EXAMPLES, ids=[command[:60] for command, _ in EXAMPLES])
def test_example(command, shown, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "calls.pcapng").symlink_to(SAMPLE)
    (tmp_path / "ticket.txt").symlink_to(CAPTURES / "text" / "asterisk.log")
    program, *arguments = shlex.split(command)
    assert program == "tshark" or command == "./dev run"
    result = run(*(arguments if program == "tshark" else DEFAULT_VIEW))
    assert (result.returncode, result.stderr) == (3 if "Check: failed" in shown else 0, "")
    pattern = "".join("(?:.*\n)*?" if line.strip() == "..." else ".*".join(map(re.escape, line.split("..."))) + "\n"
                      for line in shown.splitlines())
    assert re.fullmatch(pattern, result.stdout) and "[Dissector bug" not in result.stdout, result.stdout


def test_there_are_examples():
    assert len(EXAMPLES) >= 7


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"


def test_dev_lists_each_of_its_commands():
    dev = sandbox.ROOT / "dev"
    usage = subprocess.run([dev], capture_output=True, text=True, check=True).stdout
    commands = {"run", "install", "uninstall", "test", "lint", "package", "bench", "fuzz", "trixie", "captures",
                "kamailio", "docs", "separately", "networks", "libcxx"}
    assert all(re.search(rf"\b{name}\b", usage) and f"dev_{name}()" in dev.read_text() for name in commands)
