"""Our items in a scenario, each with the bytes that a click on it highlights.

PDML has the values, but it names no data source, has no bytes for a branch and does not say what is generated.
sharkd has those, so its tree is walked beside PDML's.
"""

import base64
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

from readings import SCENARIOS, two_passes
from shark import CAPTURES, plain, sharkd


@dataclass
class Item:
    name: str
    value: str
    generated: bool
    # The whole data source, and the highlight's place in it.
    source: bytes
    start: int
    end: int
    parent: "Item | None"
    frame: int
    # The names of all findings on the item's message.
    findings: set[str]

    @property
    def data(self) -> bytes:
        return self.source[self.start:self.end]

    @property
    def before(self) -> bytes:
        return self.source[:self.start]

    @property
    def after(self) -> bytes:
        return self.source[self.end:]


def _items_of(protocol: Element, tree: Any, sources: list[bytes], frame: int) -> Iterator[Item]:
    findings = {element.attrib["show"] for element in protocol.iterfind(".//*[@name='sipgeo.finding']")}

    def walk(element: Element, node: Any, parent: Item | None) -> Iterator[Item]:
        start, size = node.get("h", (0, 0))
        item = Item(element.attrib["name"], plain(element.get("show", "")), node.get("g", False),
                    sources[node.get("ds", 0)], start, start + size, parent, frame, findings)
        assert size == int(element.attrib["size"]) and element.get("value", "") in ("", item.data.hex()), (
            f"frame {frame}: tshark and sharkd disagree on {item.name}")
        yield item
        # What is under a finding is Wireshark's own.
        if item.name != "sipgeo.finding":
            for child, child_node in zip(element, node.get("n", []), strict=True):
                yield from walk(child, child_node, item)

    return walk(protocol, tree, None)


def items_in(name: str) -> Iterator[Item]:
    frames = {number: elements["sipgeo"] for number, elements in two_passes(name).items() if elements["sipgeo"]}
    preferences = [option.partition(":") for option in SCENARIOS[name].preferences if option != "-o"]
    with tempfile.TemporaryDirectory() as home:
        replies = sharkd(Path(home), *(("setconf", {"name": key, "value": value}) for key, _, value in preferences),
                         ("load", {"file": str(CAPTURES / f"{name}.pcapng")}),
                         *(("frame", {"frame": number, "proto": True, "bytes": True}) for number in frames))
    for (number, protocols), reply in zip(frames.items(), replies[len(preferences) + 1:], strict=True):
        sources = [base64.b64decode(source["bytes"]) for source in [reply, *reply.get("ds", [])]]
        trees = [node for node in reply["tree"] if node.get("f") == "sipgeo"]
        for protocol, tree in zip(protocols, trees, strict=True):
            yield from _items_of(protocol, tree, sources, number)
