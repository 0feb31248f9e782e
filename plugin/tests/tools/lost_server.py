# SPDX-License-Identifier: GPL-2.0-or-later
"""A LoST server (RFC 5222) with two service areas, for record_kamailio.sh. Its arguments are an address and a port."""

import sys
import xml.etree.ElementTree as ElementTree
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, HTTPServer

LOST, GML = "urn:ietf:params:xml:ns:lost1", "http://www.opengis.net/gml"
SOURCE = "ecrf.example.net"


@dataclass(frozen=True)
class Area:
    name: str
    south: float
    west: float
    north: float
    east: float

    def holds(self, lat: float, lon: float) -> bool:
        return self.south <= lat <= self.north and self.west <= lon <= self.east

    def mapping(self, service: str) -> str:
        corners = [(self.south, self.west), (self.south, self.east), (self.north, self.east), (self.north, self.west)]
        ring = "".join(f"<pos>{lat} {lon}</pos>" for lat, lon in corners + corners[:1])
        return (f'<mapping expires="NO-CACHE" lastUpdated="2026-01-01T00:00:00Z" source="{SOURCE}"'
                f' sourceId="{self.name}"><displayName xml:lang="de">Notruf {self.name}</displayName>'
                f'<service>{service}</service><serviceBoundary profile="geodetic-2d">'
                f'<Polygon xmlns="{GML}" srsName="urn:ogc:def:crs:EPSG::4326">'
                f"<exterior><LinearRing>{ring}</LinearRing></exterior></Polygon></serviceBoundary>"
                f"<uri>sip:{self.name.lower()}@psap.example.net</uri><serviceNumber>112</serviceNumber></mapping>")


AREAS = (Area("Berlin", 52.3, 13.1, 52.7, 13.8), Area("Wien", 48.1, 16.2, 48.3, 16.6))


def error(name: str, message: str) -> str:
    return f'<errors xmlns="{LOST}" source="{SOURCE}"><{name} message="{message}" xml:lang="en"/></errors>'


def answer(body: bytes) -> str:
    try:
        query = ElementTree.fromstring(body)
        location_id = query.findall(f"{{{LOST}}}location")[0].attrib["id"]
        lat, lon = map(float, query.findtext(f".//{{{GML}}}pos", "").split())
    except (ElementTree.ParseError, LookupError, ValueError):
        return error("badRequest", "Expected a location with an id and a position")
    for area in AREAS:
        if area.holds(lat, lon):
            return (f'<findServiceResponse xmlns="{LOST}">{area.mapping(query.findtext(f"{{{LOST}}}service", ""))}'
                    f'<path><via source="{SOURCE}"/></path><locationUsed id="{location_id}"/></findServiceResponse>')
    return error("notFound", "No service area holds this location")


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def do_POST(self) -> None:
        body = answer(self.rfile.read(int(self.headers["Content-Length"]))).encode()
        self.send_response_only(200)  # Section 14: errors too.
        self.send_header("Content-Type", "application/lost+xml")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)


if __name__ == "__main__":
    HTTPServer((sys.argv[1], int(sys.argv[2])), Handler).serve_forever()
