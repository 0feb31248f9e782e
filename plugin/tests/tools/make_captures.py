# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes each scenario's capture beside its text; or with --seeds, the fuzzers' first inputs."""

import argparse
from pathlib import Path

import scenario
from recorder import Recording
from template import expand

# For each fuzzer, the slot that is its kind of input.
SEED_SLOTS = {"headers": "{message}", "mime": "Content-Type: {type}\n\n{body}", "xml": "{xml}", "pidf": "{xml}",
              "lost": "{query-body}", "data": "{block}", "msd": "{msd}"}
# Further slots that give seeds.
MORE_SEEDS = {"lost": ["{lost-body}"], "msd": ["{block}"]}


def write_seeds(folder: Path) -> None:
    for fuzzer, text in SEED_SLOTS.items():
        (folder / fuzzer).mkdir(parents=True, exist_ok=True)
        seeds = {expand(slot, message.slots) for path in scenario.all_paths()
                 for message in scenario.load(path).messages for slot in [text, *MORE_SEEDS.get(fuzzer, [])]}
        for number, seed in enumerate(sorted(seeds)):
            (folder / fuzzer / f"seed-{number}").write_bytes(seed)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=Path, metavar="FOLDER")
    arguments = parser.parse_args()
    if arguments.seeds:
        return write_seeds(arguments.seeds)
    for path in scenario.all_paths():
        path.with_suffix(".pcapng").write_bytes(Recording(scenario.load(path)).capture())


if __name__ == "__main__":
    main()
