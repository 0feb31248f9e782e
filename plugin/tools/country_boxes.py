# SPDX-License-Identifier: GPL-2.0-or-later
"""Prints location/country_boxes.def, from the Natural Earth data of Debian's r-cran-rnaturalearthdata."""

import math
import subprocess
from collections import defaultdict
from typing import NamedTuple

# Islands that are closer than this many degrees share a box.
GAP = 3.0

# The package holds R objects, so R reads them: a line for each ring, and for each state too small to have one.
EXTRACT = r"""
suppressMessages(library(sp))
known <- function(units) { units$iso_a2[is.na(units$iso_a2)] <- "-"; units }
states <- known(rnaturalearthdata::countries50)
row <- function(unit, xy) cat(unit$iso_a2, code(unit$admin), code(unit$sovereignt),
                              min(xy[, 2]), min(xy[, 1]), max(xy[, 2]), max(xy[, 1]), "\n", sep = "\t")
code <- function(name) c(states$iso_a2[states$admin == name], "-")[1]
cat(format(packageVersion("rnaturalearthdata")), "\n", sep = "")
units <- known(rnaturalearthdata::map_units50)
for (i in seq_along(units)) for (ring in units@polygons[[i]]@Polygons) row(units@data[i, ], ring@coords)
tiny <- known(rnaturalearthdata::tiny_countries50)
for (i in seq_along(tiny)) row(tiny@data[i, ], tiny@coords[i, , drop = FALSE])
"""

HEAD = """\
// SPDX-License-Identifier: GPL-2.0-or-later
//
// Made by ./dev countries; do not edit. Made with Natural Earth (naturalearthdata.com, public domain): its
// 1:50m map units and tiny countries, from rnaturalearthdata {version}. The second code is the state that
// Natural Earth lists the unit under; an address with either code may lie there.
// BOX(countries, south, west, north, east)
// clang-format off"""


class Box(NamedTuple):
    south: float
    west: float
    north: float
    east: float

    def is_near(self, other: "Box") -> bool:
        return max(self.south - other.north, other.south - self.north,
                   self.west - other.east, other.west - self.east) < GAP

    def around(self, other: "Box") -> "Box":
        return Box(min(self.south, other.south), min(self.west, other.west),
                   max(self.north, other.north), max(self.east, other.east))

    def rounded_outwards(self) -> "Box":
        return Box(math.floor(self.south * 10) / 10, math.floor(self.west * 10) / 10,
                   math.ceil(self.north * 10) / 10, math.ceil(self.east * 10) / 10)


def merge(boxes: list[Box]) -> list[Box]:
    """Natural Earth splits its rings at the antimeridian, so no box crosses it."""
    merged: list[Box] = []
    for box in sorted(boxes):
        while near := next((other for other in merged if box.is_near(other)), None):
            merged.remove(near)
            box = box.around(near)
        merged.append(box)
    return sorted(merged)


def main() -> None:
    version, *rows = subprocess.run(["Rscript", "-"], input=EXTRACT, stdout=subprocess.PIPE, encoding="utf-8",
                                    check=True).stdout.splitlines()
    rings: defaultdict[str, list[Box]] = defaultdict(list)
    for row in rows:
        fields = row.split()
        codes = list(dict.fromkeys(code for code in fields[:3] if code.isalpha()))
        if codes:
            rings[" ".join(codes[:2])].append(Box(*map(float, fields[3:])))
    print(HEAD.format(version=version))
    for countries, boxes in sorted(rings.items()):
        for box in merge(boxes):
            print(f'BOX("{countries}", {", ".join(f"{edge:.1f}" for edge in box.rounded_outwards())})')


if __name__ == "__main__":
    main()
