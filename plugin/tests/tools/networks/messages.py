# SPDX-License-Identifier: GPL-2.0-or-later
"""SIP and HTTP messages, and their bytes."""

from dataclasses import dataclass
from http import HTTPStatus

from .location import Location, documents

Headers = tuple[tuple[str, str], ...]

REASONS = {100: "Trying", 180: "Ringing", 200: "OK", 401: "Unauthorized", 403: "Forbidden", 404: "Not Found",
           407: "Proxy Authentication Required", 424: "Bad Location Information", 480: "Temporarily Unavailable",
           481: "Call/Transaction Does Not Exist", 486: "Busy Here", 487: "Request Terminated",
           488: "Not Acceptable Here", 500: "Server Internal Error", 503: "Service Unavailable", 603: "Decline"}
PIDF = "application/pidf+xml"


@dataclass(frozen=True, slots=True)
class Party:
    """From or To. Without a host, `user` is a whole URI, such as a service URN."""

    user: str
    host: str = ""
    tag: str = ""

    @property
    def uri(self) -> str:
        return f"sip:{self.user}@{self.host}" if self.host else self.user

    def header(self) -> str:
        return f"<{self.uri}>" + (f";tag={self.tag}" if self.tag else "")


@dataclass(frozen=True, slots=True)
class Sip:
    method: str  # Of the CSeq, in a response.
    uri: str
    vias: tuple[str, ...]
    call_id: str
    sender: Party
    recipient: Party
    cseq: int
    status: int = 0
    contact: str = ""
    route: tuple[str, ...] = ()
    record_route: tuple[str, ...] = ()
    identifiers: Headers = ()
    headers: Headers = ()
    location: Location = ()
    media: str = ""  # The address in the SDP.
    boundary: str = "part"

    def body(self) -> tuple[str, str]:
        """Its header lines, and its text."""
        parts = [(f"Content-Type: {PIDF}\r\n" + (f"Content-ID: <{value.uri[4:]}>\r\n" if value.uri else ""),
                  value.document.xml()) for value in self.location if value.document]
        if self.media:
            address = f"IN IP{6 if ':' in self.media else 4} {self.media}"
            # Above the NATs' ports: Wireshark 4.4 would take SIP from a media port for RTP.
            port = 32768 + sum(self.call_id.encode()) * 2
            parts.insert(0, ("Content-Type: application/sdp\r\n",
                             f"v=0\r\no=- 1 1 {address}\r\ns=-\r\nc={address}\r\nt=0 0\r\n"
                             f"m=audio {port} RTP/AVP 0\r\n"))
        if len(parts) < 2:
            return parts[0] if parts else ("", "")
        text = "".join(f"--{self.boundary}\r\n{head}\r\n{content}\r\n" for head, content in parts)
        return f"Content-Type: multipart/mixed;boundary={self.boundary}\r\n", f"{text}--{self.boundary}--\r\n"

    def encode(self) -> bytes:
        lines = [f"SIP/2.0 {self.status} {REASONS[self.status]}" if self.status
                 else f"{self.method} {self.uri} SIP/2.0"]
        lines += [f"Via: SIP/2.0/UDP {via}" for via in self.vias]
        if not self.status:
            lines.append(f"Max-Forwards: {71 - len(self.vias)}")
        lines += [f"Route: <{uri}>" for uri in self.route]
        lines += [f"Record-Route: <{uri}>" for uri in self.record_route]
        lines += [f"From: {self.sender.header()}", f"To: {self.recipient.header()}", f"Call-ID: {self.call_id}",
                  f"CSeq: {self.cseq} {self.method}"]
        if self.contact:
            lines.append(f"Contact: <{self.contact}>")
        lines += [f"{name}: {text}" for name, text in self.identifiers + self.headers]
        if values := [value.header() for value in self.location if value.uri]:
            lines.append("Geolocation: " + ", ".join(values))
            if not self.status:
                lines.append("Geolocation-Routing: yes")
        head, text = self.body()
        return ("\r\n".join(lines) + f"\r\n{head}Content-Length: {len(text)}\r\n\r\n{text}").encode()


@dataclass(frozen=True, slots=True)
class Http:
    method: str  # POST stands for HELD (RFC 6753), in the response too.
    uri: str
    status: int = 0
    headers: Headers = ()
    location: Location = ()
    lost: str = ""  # A LoST body, in place of HELD.

    def body(self) -> tuple[str, str]:
        if self.lost:
            return "application/lost+xml", self.lost
        held, space = "application/held+xml", 'xmlns="urn:ietf:params:xml:ns:geopriv:held"'
        if self.method == "POST" and not self.status:
            return held, f"<locationRequest {space}/>"
        for document in documents(self.location):
            if self.method == "GET":
                return PIDF, document.xml()
            return held, f"<locationResponse {space}>{document.xml().partition('?>')[2]}</locationResponse>"
        return "", ""

    def encode(self) -> bytes:
        lines = [f"HTTP/1.1 {self.status} {HTTPStatus(self.status).phrase}" if self.status
                 else f"{self.method} {self.uri} HTTP/1.1"]
        lines += [f"{name}: {text}" for name, text in self.headers]
        media_type, text = self.body()
        if text:
            lines.append(f"Content-Type: {media_type}")
        if text or self.status:
            lines.append(f"Content-Length: {len(text)}")
        return ("\r\n".join(lines) + "\r\n\r\n" + text).encode()
