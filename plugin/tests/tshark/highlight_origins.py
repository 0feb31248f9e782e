"""Where each field is read from, by the grammars and schemas of its RFC. A field without a row has no bytes."""

import re
from urllib.parse import unquote

from highlight_checks import (DAMAGE, PREFIX, Check, attribute, between, content, decode, either, element, follows,
                              matching, precedes, same_algorithm, same_flag, same_measure, same_number, same_text,
                              same_time, same_unquoted, same_word, word)
from highlight_msd import MSD
from highlights import Item

LINE_END = r"[ \t]*(\r?\n(?![ \t])|\Z)"
PARAMETER_END = r'\s*[;,<>]|[ \t]*(\r?\n|\Z)'
VALUE_START = r"Geolocation\s*:\s*|,\s*"
SHAPES = "Point|Circle|Ellipse|ArcBand|Polygon|Sphere|Ellipsoid|Prism"
# Some senders write the numbers straight into the shape.
POSITIONS = f"pos|pos3d|posList|coordinates|{SHAPES}"
NAME = r"[\w.-]+"
ACCESS_START = r"Network-Info:\s*|,\s*"
CELL_START = r'-3gpp="?'

# RFC 5491 §5.2.
SIZES = {"radius": "radius", "semi_major": "semiMajorAxis", "semi_minor": "semiMinorAxis",
         "vertical_axis": "verticalAxis", "inner_radius": "innerRadius", "outer_radius": "outerRadius",
         "height": "height", "orientation": "orientation", "start_angle": "startAngle", "opening_angle": "openingAngle"}
# RFC 5139 and RFC 6848, and NENA's two.
CIVIC = """country A1 A2 A3 A4 A5 A6 PRM PRD RD STS POD POM RDSEC RDBR RDSUBBR HNO HNS LMK LOC FLR NAM PC BLD UNIT ROOM
           SEAT PLC PCN POBOX ADDCODE PN MP STP HNP STPS LMKP""".split()


def parameter(name: str) -> Check:
    return between(rf'[;,]\s*"?{name}\s*=\s*"?', '"|' + PARAMETER_END, same_unquoted)


def is_http2_payload(item: Item) -> bool:
    """RFC 9113 §4.1: nine bytes, which start with the length, come before it."""
    return len(item.before) >= 9 and int.from_bytes(item.before[-9:-6], "big") == len(item.data)


def is_http2_frame(item: Item) -> bool:
    """A message without a body has only its last frame to show."""
    return len(item.data) >= 9 and int.from_bytes(item.data[:3], "big") == len(item.data) - 9


def whole_message(item: Item) -> bool:
    """From the start line to the end of the body. HTTP/2 has no such run of bytes."""
    start_line = rb"([A-Z]+ \S+ (SIP|HTTP)/\d\.\d|(SIP|HTTP)/\d\.\d \d+.*)\r?\n"
    head = re.match(start_line + rb"(.+\n)*?\r?\n", item.data)
    length = re.search(rb"(?im)^Content-Length: (\d+)", head[0]) if head else None
    if head and length and not item.findings & DAMAGE:
        return len(item.data) == head.end() + int(length[1])
    return (bool(re.match(start_line, item.data)) or is_http2_payload(item) or is_http2_frame(item)
            or item.data == item.source)


def whole_value(item: Item) -> bool:
    """Where the comma is missing, a blank is all that parts two values."""
    start, end = (r'|[">] ', "| <") if "geo_syntax" in item.findings else ("", "")
    return matching(r"[^\s,;](.*\S)?", VALUE_START + start, rf"\s*,|{LINE_END}{end}")(item)


def whole_document(item: Item) -> bool:
    return is_http2_payload(item) or matching(r"\s*<.*" + ("" if item.findings & DAMAGE else r">\s*"),
                                              before=r"(\A|[\r\n]\s*)\ufeff?", after=r"\s*(--|\Z)")(item)


def whole_vertex(item: Item) -> bool:
    return matching(r"[-+.\d]+([\s,]+[-+.\d]+){1,2}", before=r"[\s,>]", after=r"[\s,<]")(item)


def extension_name(item: Item) -> bool:
    return follows(item, f"<{PREFIX}") and precedes(item, r"[\s/>]") and item.value == decode(item.data)


def listed(name: str) -> Check:
    """One item of an element's list, without its prefix."""
    return between(rf"<{PREFIX}{name}(\s[^<>]*)?>([^<]*[\s:])?", r"[\s<]")


def whole_access_entry(item: Item) -> bool:
    return matching(r"\w[^,]*", ACCESS_START, r"\s*,|" + LINE_END)(item)


def same_hex(item: Item, text: str) -> bool:
    return float(item.value) == int(text, 16)


def same_escaped(item: Item, text: str) -> bool:
    return same_text(item, unquote(text))


HEADERS: dict[str, Check] = {
    "sipgeo": whole_message,
    "sipgeo.status": between(r"SIP/2\.0 ", " "),
    "sipgeo.value": whole_value,
    "sipgeo.uri": between(f"<|{VALUE_START}", PARAMETER_END),
    "sipgeo.scheme": between(f"<|{VALUE_START}", ":", same_word),
    "sipgeo.loc_src": parameter("loc-src"),
    "sipgeo.inserted_by": parameter("inserted-by"),
    "sipgeo.param": between(rf";\s*|{VALUE_START}", PARAMETER_END),
    "sipgeo.routing": between(r"Geolocation-Routing\s*:\s*", LINE_END),
    "sipgeo.error": between(r"(Geolocation-Error|Reason|Warning)\s*:\s*|,\s*", r"\s*,|" + LINE_END),
    "sipgeo.error.code": between(r"(Geolocation-Error|Warning)\s*:\s*|cause=|,\s*", r"\D", same_number),
    "sipgeo.error.text": between(r'"|=|\d ', '"|' + PARAMETER_END, same_unquoted),
    "sipgeo.error.param": between(r';\s*"?', '"|' + PARAMETER_END),
    "sipgeo.realm": parameter("received-realm"),
    "sipgeo.realm.operator": between('received-realm="?', ":"),
    "sipgeo.realm.alg": between(r'received-realm="[^":]*:', r"\.", same_algorithm),
}

HELD: dict[str, Check] = {
    "sipgeo.held": element("locationResponse|error"),
    "sipgeo.held.uri": content("locationURI"),
    "sipgeo.held.expires": attribute("locationUriSet", "expires", same_time),
    "sipgeo.held.error": attribute("error", "code"),
    "sipgeo.held.message": content("message"),
    "sipgeo.held.route": content("dest"),
    "sipgeo.held.route.default": attribute("service", "defaultRoute", same_flag),
    "sipgeo.held.request": element("locationRequest"),
    "sipgeo.held.device": content("uri|ip|mac|nai|fqdn|duid|msisdn|imsi|imei|min|mdn|(?:udp|tcp|sctp|dccp)port"),
    "sipgeo.held.location_type": listed("locationType"),
    "sipgeo.held.response_time": attribute("locationRequest", "responseTime"),
}

LOST: dict[str, Check] = {
    "sipgeo.lost": element(r"(?:find|list|get)Service\w*|errors|redirect"),
    "sipgeo.lost.message": extension_name,
    "sipgeo.lost.service": content("service"),
    "sipgeo.lost.call_id": attribute("emergencyCallIncidentId", "callId"),
    "sipgeo.lost.location": element("location"),
    "sipgeo.lost.location.id": attribute("location|locationUsed", "id"),
    "sipgeo.lost.profile": attribute("location|serviceBoundary", "profile"),
    "sipgeo.lost.lat": element(SHAPES),
    "sipgeo.lost.lon": element(SHAPES),
    "sipgeo.lost.civic": element("civicAddress"),
    "sipgeo.lost.mapping": element("mapping"),
    "sipgeo.lost.mapping.service": content("service"),
    "sipgeo.lost.uri": content("uri"),
    "sipgeo.lost.display_name": content("displayName"),
    "sipgeo.lost.expires": attribute("mapping", "expires", same_time),
    "sipgeo.lost.expires.text": attribute("mapping", "expires"),
    "sipgeo.lost.boundary": element("serviceBoundary"),
    "sipgeo.lost.source": attribute("mapping|errors|redirect", "source"),
    "sipgeo.lost.valid": listed("valid"),
    "sipgeo.lost.invalid": listed("invalid"),
    "sipgeo.lost.error": element("{value}"),
    "sipgeo.lost.warning": element("{value}"),
    "sipgeo.lost.text": attribute(NAME, "message"),
    "sipgeo.lost.redirect": attribute("redirect", "target"),
    "sipgeo.lost.via": attribute("via", "source"),
}

DATA: dict[str, Check] = {
    "sipgeo.data": either(matching(r"\S.*purpose=\S+", r"Call-Info:\s*|,\s*", r"\s*,|" + LINE_END),
                          element(r"EmergencyCallData[\w.]+"), whole_document),
    "sipgeo.data.type": either(between(r"EmergencyCallData\.", r'[\s",;>]'),
                               lambda item: item.generated and whole_document(item)),
    "sipgeo.data.uri": either(between(r"<|Call-Info:\s*", "[>;]"), attribute("EmergencyCallDataReference", "ref")),
    "sipgeo.data.unnamed": whole_document,
    "sipgeo.data.provider_reference": content("DataProviderReference"),
    "sipgeo.data.provider": content("DataProviderString"),
    "sipgeo.data.contact": content("ContactURI"),
    "sipgeo.data.service_type": content("ServiceType"),
    "sipgeo.data.device_class": content("DeviceClassification"),
    "sipgeo.data.device_model": content("DeviceModelNr"),
    "sipgeo.data.subscriber": content("text"),
    "sipgeo.data.comment": content("Comment"),
    "sipgeo.data.ack": element("ack"),
    "sipgeo.data.ack.received": attribute("ack", "received", same_flag),
}

ROUTE_AND_CELLS: dict[str, Check] = {
    "sipgeo.route.to": between(r"\nRoute:\s*<", ">"),
    "sipgeo.route.reason": either(between("text%3D(%22)?", "%22|%3B|[&>]", same_escaped),
                                  lambda item: item.generated and matching("[^&>]+", "Reason=", "[&>]")(item)),
    "sipgeo.route.cause": between("cause%3D", r"\D", same_number),
    "sipgeo.cell": whole_access_entry,
    "sipgeo.cell.access": between(ACCESS_START, PARAMETER_END),
    "sipgeo.cell.mcc": between(CELL_START, r"\d\d"),
    "sipgeo.cell.mnc": between(CELL_START + r"\d{3}", r"\w{8}"),
    "sipgeo.cell.area": between(CELL_START + r"\d{5,6}", r"\w{4}", same_hex),
    "sipgeo.cell.id": between(CELL_START + r"\w{9,12}", r"\W", same_hex),
    "sipgeo.cell.raw": between(CELL_START, r"\W"),
    "sipgeo.cell.access_point": parameter("i-wlan-node-id"),
    "sipgeo.cell.network_provided": whole_access_entry,
}

DOCUMENT: dict[str, Check] = {
    "pidflo": whole_document,
    "pidflo.entity": attribute("presence", "entity"),
    "pidflo.container": element("{value}"),
    "pidflo.id": attribute("tuple|device|person", "id"),
    "pidflo.device_id": content("deviceID"),
    "pidflo.timestamp": content("timestamp", same_time),
    "pidflo.geopriv": element("geopriv"),
    "pidflo.method": content("method"),
    # A provider in a private namespace is named by the first text in it.
    "pidflo.provided_by": either(content(NAME), attribute("EmergencyCallDataReference", "ref")),
    "pidflo.provided_by.id": content("ProviderID|DataProviderID"),
    "pidflo.provided_by.type": content("TypeOfProvider"),
    "pidflo.provided_by.contact": content("ContactURI|TelURI|URL"),
    "pidflo.provided_by.ref": attribute("EmergencyCallDataReference", "ref"),
    "pidflo.provided_by.purpose": attribute("EmergencyCallDataReference", "purpose"),
    "pidflo.usage_rules": element("usage-rules"),
    "pidflo.retransmission_allowed": content("retransmission-allowed", same_flag),
    "pidflo.retention_expiry": content("retention-expiry|retention-expires", same_time),
    "pidflo.external_ruleset": content("external-ruleset|ruleset-preference|ruleset-reference"),
    "pidflo.note_well": content("note-well"),
    "pidflo.routing_query_allowed": content("routing-query-allowed"),
}

GEOMETRY: dict[str, Check] = {
    **{f"pidflo.{offset}{field}": content(name, same_measure)
       for field, name in SIZES.items() for offset in ("", "relative.")},
    **{f"pidflo.{field}": word(POSITIONS, index)
       for axes in ("lat lon alt", "vertex.lat vertex.lon vertex.alt", "relative.x relative.y relative.z")
       for index, field in enumerate(axes.split())},
    "pidflo.shape": element("{value}"),
    "pidflo.crs": attribute(SHAPES, "srsName"),
    "pidflo.vertex": whole_vertex,
    "pidflo.confidence": content("confidence", same_number),
    "pidflo.confidence.text": content("confidence"),
    "pidflo.confidence.pdf": attribute("confidence", "pdf"),
    "pidflo.dynamic": element("Dynamic"),
    "pidflo.speed": content("speed", same_number),
    "pidflo.heading": word("heading", 0),
    "pidflo.heading.elevation": word("heading", 1),
    "pidflo.dynamic.orientation": word("orientation", 0),
    "pidflo.dynamic.orientation.elevation": word("orientation", 1),
    "pidflo.relative": element("relative-location"),
    "pidflo.relative.reference.civic": element("civicAddress"),
    "pidflo.relative.reference.orientation": word("orientation", 0),
    "pidflo.relative.shape": element("{value}"),
    "pidflo.relative.crs": attribute(SHAPES, "srsName"),
    "pidflo.relative.vertex": whole_vertex,
    "pidflo.relative.map_url": content("url|map"),
    "pidflo.relative.map_type": attribute("url|map", "type"),
}

ADDRESS: dict[str, Check] = {
    **{f"pidflo.civic.{name.lower()}": content(name) for name in CIVIC},
    "pidflo.civic": element("civicAddress"),
    "pidflo.civic.incomplete": element("civicAddress"),
    "pidflo.civic.lang": attribute("civicAddress", "xml:lang"),
    # This one is short of its element at both ends; test_highlights.py expects that to fail.
    "pidflo.civic.ext": element(NAME),
    "pidflo.civic.ext.name": extension_name,
    "pidflo.civic.ext.value": content(NAME),
}

ORIGINS = HEADERS | HELD | LOST | DATA | MSD | ROUTE_AND_CELLS | DOCUMENT | GEOMETRY | ADDRESS

# A geo: URI (RFC 5870) shows the fields of a shape, without any XML.
GEO_URI: dict[str, Check] = {
    **{f"pidflo.{field}": between("geo:" + "[^,]*," * index, "[,;>\r]", same_number)
       for index, field in enumerate(["lat", "lon", "alt"])},
    "pidflo.shape": matching(r"geo:[^\s>]+", f"<|{VALUE_START}", PARAMETER_END),
    "pidflo.radius": between(";u=", PARAMETER_END, same_number),
}


def lies_apart(item: Item) -> bool:
    """A body is apart from what names it, and what was decoded is in a data source of its own."""
    assert item.parent
    in_block = item.parent.name == "sipgeo.data" and item.name not in ("sipgeo.data.type", "sipgeo.data.uri")
    return in_block or item.name in ("pidflo", "sipgeo.held") or (
        item.parent.name == "sipgeo" and item.source is not item.parent.source)
