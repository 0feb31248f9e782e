# SPDX-License-Identifier: GPL-2.0-or-later
"""Locations as a message conveys them (RFC 6442), each with where it truly came from."""

from dataclasses import dataclass
from random import Random

Position = tuple[float, float]

LANDMARKS = [(48.2085, 16.3731), (48.8584, 2.2945), (38.8893, -77.0502), (-33.8568, 151.2153), (59.3275, 18.0543),
             (-22.9519, -43.2105)]


def near(random: Random, centre: Position) -> Position:
    """0.5 to 8 km away, to the four decimals that the call table prints."""
    lat, lon = (round(axis + random.choice((-1, 1)) * random.uniform(0.005, 0.05), 4) for axis in centre)
    return lat, lon


@dataclass(frozen=True, eq=False)
class Origin:
    """One act of making a location. It stays with the location, however a hop rewrites it."""

    outside: bool
    added: bool = False  # By an inside node, under its own loc-src.
    moved_from: "Origin | None" = None


@dataclass(frozen=True)
class Document:
    entity: str
    position: Position
    method: str = "GPS"
    serialiser: int = 0

    def xml(self) -> str:
        gp, gs, gap = ("gp", "gs", "\n") if not self.serialiser else (f"ns{self.serialiser}", "shape", "")
        return gap.join([
            '<?xml version="1.0" encoding="UTF-8"?>',
            f'<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:{gp}="urn:ietf:params:xml:ns:pidf:geopriv10"'
            f' xmlns:gml="http://www.opengis.net/gml" xmlns:{gs}="http://www.opengis.net/pidflo/1.0"'
            f' entity="pres:{self.entity}">',
            f'<tuple id="t1"><status><{gp}:geopriv><{gp}:location-info>',
            f'<{gs}:Circle srsName="urn:ogc:def:crs:EPSG::4326">',
            f'<gml:pos>{self.position[0]:.4f} {self.position[1]:.4f}</gml:pos>',
            f'<{gs}:radius uom="urn:ogc:def:uom:EPSG::9001">30</{gs}:radius></{gs}:Circle>',
            f'</{gp}:location-info><{gp}:usage-rules/><{gp}:method>{self.method}</{gp}:method>',
            f'</{gp}:geopriv></status></tuple></presence>'])


@dataclass(frozen=True)
class Value:
    """A locationValue. A reference or a dangling cid has no document; a fetched document has no URI."""

    uri: str
    origin: Origin
    document: Document | None = None
    loc_src: str = ""

    @property
    def is_reference(self) -> bool:
        return bool(self.uri) and not self.uri.startswith("cid:")

    def header(self) -> str:
        return f"<{self.uri}>" + (f";loc-src={self.loc_src}" if self.loc_src else "")


Location = tuple[Value, ...]


def documents(location: Location) -> list[Document]:
    return [value.document for value in location if value.document]


def positions(location: Location) -> list[Position]:
    return [document.position for document in documents(location)]


def on_the_wire(location: Location) -> list[tuple[str, Document | None]]:
    return [(value.header(), value.document) for value in location]
