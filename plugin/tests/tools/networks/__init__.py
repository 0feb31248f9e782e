# SPDX-License-Identifier: GPL-2.0-or-later
"""Whole networks from a seed, with the truth about every packet, and a score of the plugin against that truth.

The generator: `topology` lays a network out, and `traffic` decides who calls whom. `agents`, `relays`, `fetches` and
`routing` play each call on the clock of `simulation`, which records `truth`. `capture` writes what a probe saw.

The scorer: `answers` runs tshark, and each check in `score.CHECKS` holds its output against the truth.

Another exchange that belongs to a call takes a module like `fetches` and a check of its own.
"""
