# SPDX-License-Identifier: GPL-2.0-or-later
"""The figures, their bars, and the faults behind them."""

from collections import Counter, defaultdict
from enum import Enum

from .truth import Network, Packet


class Figure(Enum):
    """What is counted, and the percentage that may fail; None where it is only reported."""

    OUTSIDE = "Locations from outside that are not `trusted`", 0
    ADDED = "Locations added inside that stay `trusted` (no packet missed)", 0
    ADDED_WITH_GAPS = "The same, with gaps: packets missed, or a hop unlinked", None
    LINK = "Links that are right", 0
    CALL = "Messages under the right `sipgeo.call`", 0
    BLAME = "Blamed hops that did it", 0
    ROW = "Rows with the right frame and Call-ID, one for each call", 0
    POSITION = "Rows with the caller's position", 0
    STATUS = "Rows with the caller's status", 0
    LINKED = "Decidable hops that are linked (no packet missed)", 1
    LOSS = "Decidable planted losses that are named (no packet missed)", 1
    MOVE = "Decidable planted moves that are named (no packet missed)", 1
    DECIDABLE = "Hops that are decidable (no packet missed)", None
    DECIDABLE_FAULT = "Planted faults that are decidable (no packet missed)", None
    FETCHED = "Fetched locations that are linked (no packet missed)", None
    EXACT = "Hop links that no missed packet misled", None
    PAIRED = "LoST answers that are paired with their own query", 0
    TIE = "Tied LoST messages that are under the right call (their INVITE captured)", 0
    TIE_WITHOUT_INVITE = "The same, with their INVITE missed", None
    MAPPED_IN = "`sipgeo.route.mapped_in` links that are right", 0
    ALARM = "Routing findings that are true", 0
    DECIDABLE_TIED = "Decidable LoST queries that are tied (no packet missed)", 1
    TIED = "All LoST queries that are tied (no packet missed)", None
    MAPPED = "INVITEs sent where their own query said that have `mapped_in` (no packet missed)", None
    ROUTING_FAULT = "Silent diversions, refusals and swapped axes that are named (no packet missed)", None

    def __init__(self, label: str, allowance: int | None) -> None:
        self.label, self.allowance = label, allowance


class Tally:
    def __init__(self) -> None:
        self.checked: Counter[Figure] = Counter()
        self.failed: Counter[Figure] = Counter()
        self.faults: dict[Figure, dict[tuple[int, int], str]] = defaultdict(dict)  # The first of each call.

    def count(self, figure: Figure, good: bool, network: Network, packet: Packet, complaint: str) -> None:
        self.checked[figure] += 1
        if not good:
            self.failed[figure] += 1
            self.faults[figure].setdefault((network.seed, packet.call.number), _describe(network, packet, complaint))

    def missed_bars(self) -> list[Figure]:
        """A bar that nothing put to the test is missed too."""
        return [figure for figure in Figure if figure.allowance is not None and (
            not self.checked[figure] or 100 * self.failed[figure] > figure.allowance * self.checked[figure])]

    def table(self) -> str:
        lines = ["| Figure | Count | Of | Share | Bar |", "|---|--:|--:|--:|---|"]
        missed = self.missed_bars()
        for figure in Figure:
            checked = self.checked[figure]
            good = checked - self.failed[figure]
            share = f"{10000 * good // checked / 100:.2f} %" if checked else "-"
            bar = "none" if figure.allowance is None else f"{100 - figure.allowance} %"
            lines.append(f"| {figure.label} | {good:,} | {checked:,} | {share} | {bar}"
                         f"{', **missed**' * (figure in missed)} |")
        return "\n".join(lines)

    def examples(self, most: int) -> str:
        return "\n".join(f"\n{figure.label}: {self.failed[figure]:,} are not\n"
                         + "\n".join(list(self.faults[figure].values())[:most])
                         for figure in Figure if figure.allowance is not None and self.failed[figure])


def capture_name(seed: int) -> str:
    return f"network-{seed}.pcapng"


def _describe(network: Network, packet: Packet, complaint: str) -> str:
    call, message = packet.call, packet.message
    invites = " ".join(f"{invite.depth}:{invite.frames[0] if invite.frames else 'missed'}"
                       for invite in call.packets if invite.opens_leg)
    planted = next((f"; {call.fault[0]} {sent.fault}" for sent in call.packets if sent.fault), "")
    return (f"- seed {network.seed}, {capture_name(network.seed)}{'' if network.lossless else ' (packets missed)'}, "
            f"frame {packet.frames[0]} ({message.status or message.method}): {complaint}\n"
            f"  {call.kind} {call.number}: {call.account}{planted}; INVITEs as hop:frame {invites}")
