"""Where each field of eCall's data set is, by the layout of EN 15722: on the bytes that hold any of its bits."""

from highlight_checks import Check
from highlights import Item


def layout(data: bytes) -> dict[str, range]:
    """The bits of each field, in a set whose length takes one byte."""
    bits = "".join(f"{byte:08b}" for byte in data).ljust(400, "0")
    places: dict[str, range] = {}

    def take(name: str, count: int) -> int:
        start = max((place.stop for place in places.values()), default=0)
        places[name] = range(start, start + count)
        return bits.count("1", start, start + count)

    is_version_2 = data[0] == 2
    take("version", 8)
    take("length and extensions", 8 + 3)
    recent = take("recent positions present", 2) if is_version_2 else 2
    for name, count in [("occupants present", 1), ("id", 8), ("automatic", 1), ("test", 1), ("position_trusted", 1),
                        ("type extended", 1), ("vehicle_type", 4 if is_version_2 else 5), ("vin", 17 * 6),
                        ("propulsion extended", 1)]:
        take(name, count)
    take("propulsion", take("propulsion present", 7))
    for name, count in [("time", 32), ("lat", 32), ("lon", 32), ("heading", 8), ("recent", 20 * recent),
                        ("occupants", 8)]:
        take(name, count)
    return places


def on_its_bits(item: Item) -> bool:
    assert item.parent
    bits = layout(item.parent.data)[item.name.removeprefix("sipgeo.msd.")]
    return (item.start - item.parent.start, item.end - item.parent.start) == (bits[0] // 8, bits[-1] // 8 + 1)


def whole_set(item: Item) -> bool:
    return item.data == item.source or (item.before.endswith(b"\r\n\r\n") and item.after[:4] in (b"", b"\r\n--"))


MSD: dict[str, Check] = {
    "sipgeo.msd": whole_set,
    **{f"sipgeo.msd.{name}": on_its_bits for name in
       "version automatic test position_trusted vehicle_type vin time lat lon heading occupants".split()},
}
