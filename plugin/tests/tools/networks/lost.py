# SPDX-License-Identifier: GPL-2.0-or-later
"""LoST (RFC 5222): the server's map, and the XML of a query and its answer."""

from dataclasses import dataclass

from .location import Position

SOURCE = "ecrf.example.com"
NAMESPACES = 'xmlns="urn:ietf:params:xml:ns:lost1" xmlns:gml="http://www.opengis.net/gml"'
WGS84 = 'srsName="urn:ogc:def:crs:EPSG::4326"'
REACH = 0.04755  # Degrees from the centre. Some callers are further out, and none is on the line.


@dataclass(frozen=True)
class District:
    uri: str
    corner: Position
    opposite: Position


def district_at(position: Position, centre: Position, domain: str) -> District | None:
    """The map has one in each quarter around the centre."""
    north, east = (axis - middle for axis, middle in zip(position, centre))
    if max(abs(north), abs(east)) > REACH:
        return None
    name = ("north" if north > 0 else "south") + ("east" if east > 0 else "west")
    return District(f"sip:{name}@{domain}", centre,
                    (centre[0] + (REACH if north > 0 else -REACH), centre[1] + (REACH if east > 0 else -REACH)))


def find_service(location_id: str, position: Position, as_point: bool, call_id: str) -> str:
    pos = f"<gml:pos>{position[0]:.4f} {position[1]:.4f}</gml:pos>"
    shape = f"<gml:Point {WGS84}>{pos}</gml:Point>" if as_point else (
        f'<gs:Circle xmlns:gs="http://www.opengis.net/pidflo/1.0" {WGS84}>{pos}'
        '<gs:radius uom="urn:ogc:def:uom:EPSG::9001">30</gs:radius></gs:Circle>')
    ids = f'<emergencyCallIncidentId xmlns="urn:emergency:xml:ns:lostExt:Ids" callId="{call_id}"/>' if call_id else ""
    return (f'<findService {NAMESPACES} serviceBoundary="value"><location id="{location_id}" profile="geodetic-2d">'
            f"{shape}</location><service>urn:service:sos</service>{ids}</findService>")


def answer(location_id: str, district: District | None) -> str:
    if not district:
        return f'<errors {NAMESPACES} source="{SOURCE}"><notFound/></errors>'
    (south, north), (west, east) = (sorted(axis) for axis in zip(district.corner, district.opposite))
    ring = " ".join(f"{axis:.5f}" for axis in (south, west, south, east, north, east, north, west, south, west))
    return (f'<findServiceResponse {NAMESPACES}><mapping expires="2026-03-15T00:00:00Z" source="{SOURCE}"'
            f' lastUpdated="2026-01-01T00:00:00Z" sourceId="{district.uri[4:]}"><service>urn:service:sos</service>'
            f'<serviceBoundary profile="geodetic-2d"><gml:Polygon {WGS84}><gml:exterior><gml:LinearRing>'
            f"<gml:posList>{ring}</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></serviceBoundary>"
            f'<uri>{district.uri}</uri></mapping><path><via source="{SOURCE}"/></path>'
            f'<locationUsed id="{location_id}"/></findServiceResponse>')
