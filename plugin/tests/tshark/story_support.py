# SPDX-License-Identifier: GPL-2.0-or-later
"""Cases that the tests of the GeoJSON and of the page share."""

FORWARDED = """--> caller edge
--> edge psap
via: {via-edge}
"""

STRIPPED = f"""
== a proxy strips the location
uri: urn:service:sos
{FORWARDED}message: {{bodiless}}
location:
"""

ROUTED = """
== a proxy asks LoST, and routes by the answer
uri: urn:service:sos
pos: 48.2085 16.374
--> caller edge
--> edge lis http
message: {query}
--> lis edge http
message: {lost-answer}
--> edge psap
message: {request}
via: {via-edge}
headers: Route: <sip:psap@example.net;lr>
"""
