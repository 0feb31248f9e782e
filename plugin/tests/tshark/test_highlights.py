"""A click on a field highlights the bytes that its value was read from, in whichever data source holds them."""

from highlight_origins import GEO_URI, ORIGINS, lies_apart
from highlights import items_in
from readings import SCENARIOS, each_of, two_passes
from shark import registered

# What these are when they were not sent: generated, and without bytes. None stands for any value.
DEFAULTS = {"sipgeo.scheme": "none", "pidflo.usage_rules": "", "pidflo.retransmission_allowed": "0",
            "pidflo.retention_expiry": None}
# A sender may put these beside the element that they belong in, and gets the finding for it.
MISPLACED = {"pidflo.note_well": "geopriv_order", "pidflo.relative.map_url": "rel_structure",
             "pidflo.relative.map_type": "rel_structure"}


def lineage(item):
    return [item.name, *lineage(item.parent)] if item else []


def is_on_its_bytes(item):
    if item.name not in ORIGINS:
        return item.generated and not item.data
    if not item.data:
        is_default = item.name in DEFAULTS and DEFAULTS[item.name] in (None, item.value)
        return is_default if item.generated else item.value == "" and registered()[item.name] == "FT_STRING"
    in_geo_uri = item.name.startswith("pidflo.") and "pidflo" not in lineage(item)
    try:
        return (GEO_URI if in_geo_uri else ORIGINS)[item.name](item)
    except ValueError:
        return False


def is_inside_its_parent(item):
    """Equal text elsewhere, such as in the next tuple or in the body before decoding, is not the value's own."""
    parent = item.parent
    if not (item.data and parent) or lies_apart(item):
        return True
    # A provider's item is on its name alone.
    if parent.name == "pidflo.provided_by" or MISPLACED.get(item.name) in item.findings:
        parent = parent.parent
    return item.source is parent.source and parent.start <= item.start and item.end <= parent.end


def describe(item):
    return f"frame {item.frame}: {item.name} is {item.value!r}, on {item.data[:60]!r} after {item.before[-40:]!r}"


@each_of(*SCENARIOS)
def test_each_field_highlights_its_own_bytes(name):
    # A finding is on the bytes at fault, which only its scenario knows.
    items = [item for item in items_in(name) if item.name != "sipgeo.finding"]
    assert any(item.data for item in items)
    assert [describe(item) for item in items if not is_on_its_bytes(item)] == []
    assert [describe(item) for item in items if not is_inside_its_parent(item)] == []


def test_each_field_occurs_and_those_that_are_read_have_bytes():
    """The test above says nothing about a field that no scenario shows."""
    sizes = {(field, found.get("size")) for name in SCENARIOS for frame in two_passes(name).values()
             for field, elements in frame.items() if field in registered() for found in elements}
    assert set(registered()) - {field for field, _ in sizes} == set(), "in no scenario"
    assert {field for field, size in sizes if size != "0"} == {*ORIGINS, "sipgeo.finding"}
