# SPDX-License-Identifier: GPL-2.0-or-later
"""What people do without the plugin, for the benchmark to compare with.

Reads `tshark -T fields -e sip.Geolocation -e udp.payload`, and prints each message's URI and
first position. It finds the XML by its tags, and checks nothing.
"""

import re
import sys
from xml.etree import ElementTree

PRESENCE = re.compile(rb"<(\w+:)?presence\b.*?</(\w+:)?presence>", re.DOTALL)


def main() -> None:
    for line in sys.stdin:
        header, payload = line.rstrip("\n").split("\t")
        if xml := PRESENCE.search(bytes.fromhex(payload)):
            position = ElementTree.fromstring(xml[0]).findtext(".//{http://www.opengis.net/gml}pos", "")
            print(header[1:header.find(">")], *map(float, position.split()[:2]), sep="\t")


if __name__ == "__main__":
    main()
