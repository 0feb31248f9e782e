"""Ways to read a highlight again without the plugin. Each gives a check that an item is on its own bytes."""

import base64
import html
import json
import math
import re
from collections.abc import Callable
from datetime import datetime, timezone

from highlights import Item

Check = Callable[[Item], bool]
# Whether an item's value is what the text says.
Meaning = Callable[[Item, str], bool]

PREFIX = r"(?:[\w.-]+:)?"
# Enough bytes beside a highlight for a start tag with all its namespaces.
REACH = 600
# The factors to metres and to degrees, by EPSG code or by name.
UNITS = {"9001": 1, "9002": 0.3048, "9036": 1000, "9101": 180 / math.pi, "9102": 1,
         "metres": 1, "feet": 0.3048, "radians": 180 / math.pi, "degrees": 1}
UNPRINTABLE = "[\0-\x1f\x7f-\x9f\u200e\u200f\u202a-\u202e\u2066-\u2069]"
# After these, an element may lack a tag.
DAMAGE = {"pidf_malformed", "truncated", "limit_exceeded", "content_length", "lost_structure", "held_structure",
          "data_mismatch"}


def decode(data: bytes) -> str:
    return data.decode(errors="backslashreplace")


def follows(item: Item, pattern: str) -> bool:
    return re.search(f"(?:{pattern})\\Z", decode(item.before[-REACH:]), re.I) is not None


def precedes(item: Item, pattern: str) -> bool:
    return re.match(pattern, decode(item.after[:REACH]), re.I) is not None


def without_markup(text: str) -> str:
    pieces = re.split(r"<!\[CDATA\[(.*?)]]>", re.sub(r"<!--.*?-->", "", text, flags=re.S), flags=re.S)
    return "".join(piece if index % 2 else html.unescape(piece) for index, piece in enumerate(pieces))


def same_text(item: Item, text: str) -> bool:
    """White space is collapsed. Control characters and marks that reorder text are escaped, as docs/fields.md says."""
    escaped = re.sub(UNPRINTABLE, lambda match: "".join(f"\\x{byte:02x}" for byte in match[0].encode()),
                     re.sub(r"[ \t\r\n]+", " ", text))
    return item.value == escaped


def same_word(item: Item, text: str) -> bool:
    return item.value == text.lower()


def same_unquoted(item: Item, text: str) -> bool:
    return same_text(item, re.sub(r"\\(.)", r"\1", text))


def same_flag(item: Item, text: str) -> bool:
    return item.value == ("1" if text in ("true", "1", "yes") else "0")


def same_time(item: Item, text: str) -> bool:
    sent = datetime.fromisoformat(text.upper())
    # tshark prints nanoseconds and then the zone, which is UTC in the tests.
    shown = datetime.strptime(item.value.partition(" UTC")[0][:-3], "%b %d, %Y %H:%M:%S.%f")
    return shown.replace(tzinfo=timezone.utc) == sent.replace(tzinfo=sent.tzinfo or timezone.utc)


def same_number(item: Item, text: str, factor: float = 1) -> bool:
    """GML 3.0 may have degrees:minutes:seconds, and a hemisphere in place of a sign."""
    number = sum(float(part) / 60 ** index for index, part in enumerate(text.rstrip("NSEW").split(":")))
    return math.isclose(float(item.value), factor * (-number if text[-1] in "SW" else number), rel_tol=1e-13)


def same_measure(item: Item, text: str) -> bool:
    """The unit is the element's own, or else one that the shape has elsewhere."""
    assert item.parent
    name = re.findall(rf"<{PREFIX}(\w+)", decode(item.before))[-1]
    unit = (re.search(r'uom="([^"]*)"[^<]*\Z', decode(item.before))
            or re.search(rf'(?:{name}_uom>|[:<]uom>|\A<[^>]* uom=")([^"<]+)', decode(item.parent.data)))
    assert unit
    factor = UNITS[re.split("[:/]", unit[1])[-1]]
    # A full turn in radians cannot be written exactly, and is shown as 360 degrees.
    full_turn = item.value == "360" and math.isclose(float(text) * factor, 360, rel_tol=1e-4)
    # Degrees that are labelled as radians are read as degrees, with a finding.
    mislabelled = "uom_angle" in item.findings and same_number(item, text)
    return full_turn or mislabelled or same_number(item, text, factor)


def same_algorithm(item: Item, text: str) -> bool:
    return bool(json.loads(base64.urlsafe_b64decode(text + "=="))["alg"] == item.value)


def either(*checks: Check) -> Check:
    return lambda item: any(check(item) for check in checks)


def between(before: str, after: str, meaning: Meaning = same_text) -> Check:
    """Text in a header. The patterns say what stands on each side of it."""
    return lambda item: follows(item, before) and precedes(item, after) and meaning(item, decode(item.data))


def in_xml(before: str, after: str, meaning: Meaning) -> Check:
    return between(before, after, lambda item, text: meaning(item, without_markup(text)))


def start_tag(names: str) -> str:
    return rf"<{PREFIX}(?:{names})(?:\s[^<>]*)?>"


def content(names: str, meaning: Meaning = same_text) -> Check:
    """All the text of an element, without the white space around it."""
    return in_xml(start_tag(names) + r"\s*", r"\s*(<|\Z)", meaning)


def attribute(elements: str, name: str, meaning: Meaning = same_text) -> Check:
    return in_xml(rf"<{PREFIX}(?:{elements})\s(?:[^<>]*\s)?{PREFIX}{name}\s*=\s*[\"']?\s*", r"[\"'\s>]", meaning)


def word(names: str, index: int) -> Check:
    """One number out of an element's list, counted from the element's start or else from that of the vertex."""
    def check(item: Item) -> bool:
        assert item.parent
        opened = [*re.finditer(start_tag(names), decode(item.before))]
        if not opened:
            return False
        earlier = decode(item.before)[opened[-1].end():].removesuffix("<![CDATA[")
        if item.parent.name.endswith(".vertex"):
            earlier = decode(item.source[item.parent.start:item.start])
        return (len(re.findall(r"[^\s,]+", without_markup(earlier))) == index and "</" not in earlier
                and in_xml(r"[\s,>[]", r"[]\s,<]", same_number)(item))
    return check


def element(names: str) -> Check:
    """From the start tag to the end tag that matches it. "{value}" stands for the item's value."""
    def check(item: Item) -> bool:
        text = re.sub(r"<!--.*?-->|<!\[CDATA\[.*?]]>", "", decode(item.data), flags=re.S)
        name = f"{PREFIX}(?:{names.format(value=item.value)})"
        opening = re.match(rf"<({name})[\s/>]", text, re.I)
        if item.findings & DAMAGE:
            return bool(opening or (text.startswith("<") and re.search(rf"</{name}>\Z", text)))
        if not opening:
            return False
        depth = 0
        for tag in re.finditer(rf"<(/?){re.escape(opening[1])}(?:\s[^<>]*?)?(/?)>", text):
            depth += -1 if tag[1] else 0 if tag[2] else 1
            if depth == 0:
                return tag.end() == len(text)
        return False
    return check


def matching(pattern: str, before: str = "", after: str = "") -> Check:
    """A branch that is no element."""
    return between(before, after, lambda _, text: re.fullmatch(pattern, text, re.S | re.I) is not None)
