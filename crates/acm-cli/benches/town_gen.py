#!/usr/bin/env python3
"""Write an invented town as an OpenStreetMap file; the extension picks the format.

usage: town_gen.py FILE JUNCTIONS SEED [--addresses]      (pip install osmium)

The town is a bent, patchy grid with main roads, one-way streets and a river that only main roads
cross. It lies in the open Atlantic, so that nobody takes it for a real one. With --addresses it has
houses, and its river and parks are drawn.
"""

import itertools
import math
import random
import sys
from collections.abc import Iterator

import osmium
from osmium.osm.mutable import Node, Way

Spot = tuple[float, float]
Tags = dict[str, str]

CENTRE_LAT, CENTRE_LON = 46.5, -12.5
BLOCK_METRES = 230
# Of every other block of a two-way residential street.
MISSING_SHARE = 0.4
# The blocks that are parks, and a park's outline within its block.
PARKS = (-5, 3), (-4, 3), (1, 1), (3, -5), (4, 5), (-3, -6), (6, -1)
PARK_OUTLINE = (0.15, 0.15), (0.5, 0.15), (0.85, 0.15), (0.85, 0.85), (0.5, 0.85), (0.15, 0.85)
NAMES = (
    "Alder Birch Cedar Damson Elm Fern Gorse Hazel Ivy Juniper Kestrel Larch Maple Nettle Oak Poplar Quince "
    "Rowan Sorrel Thistle Vine Willow Yew",
    "Anchor Baker Chapel Dyer Exchange Foundry Garden Harbour Ironworks Joiner King Lantern Market Northgate "
    "Orchard Potter Quarry Ropewalk Smithy Tanner Union Viaduct Weaver",
)


def location(x: float, y: float) -> Spot:
    """The longitude and latitude of a spot, given in blocks from the centre."""
    y += 0.45 * math.tanh(4 * (y + 1.5))  # room for the river
    east = x + 0.75 * math.sin(y / 3.1 + 0.6) + 0.22 * math.sin(y / 1.2 + x / 2.3) + 0.25 * math.sin(x / 1.7)
    north = y + 0.9 * math.sin(x / 3.7 + 2.1) + 0.2 * math.sin(x / 1.3 - y / 2.9)
    degrees = BLOCK_METRES / 111_200
    return CENTRE_LON + east * degrees / math.cos(math.radians(CENTRE_LAT)), CENTRE_LAT + north * degrees


def street_tags(axis: int, line: int) -> Tags:
    classes = (48, "trunk"), (12, "primary"), (6, "secondary"), (3, "tertiary"), (1, "residential")
    highway = next(name for every, name in classes if line % every == 0) if line else "primary"
    names = NAMES[axis].split()
    district, at = divmod(line + len(names) // 2, len(names))
    kind = ("Avenue", "Street")[axis] if highway == "residential" else "Road"
    tags = {"highway": highway, "name": f"{names[at]} {kind}" + (f" {district}" if district else "")}
    if highway == "residential" and line % 12 in (1, 11):
        tags["oneway"] = "yes" if line % 12 == 1 else "-1"
    return tags


class Town:
    def __init__(self, junctions: int, seed: int, addresses: bool) -> None:
        self.radius = math.sqrt(junctions / math.pi)
        self.rng = random.Random(seed)
        self.addresses = addresses
        self.nodes: dict[Spot, int] = {}
        self.houses: dict[Spot, Tags] = {}
        self.ways: list[tuple[list[int], Tags]] = []
        reach = math.ceil(self.radius * 1.1)
        for axis, line in itertools.product(range(2), range(-reach, reach + 1)):
            self.add_street(axis, line, range(-reach, reach))
        if addresses:
            self.add_scenery(reach + 8)

    def inside(self, x: float, y: float) -> bool:
        return math.hypot(x, y) <= self.radius * (1 + 0.09 * math.sin(5 * math.atan2(y, x)))

    def node(self, spot: Spot) -> int:
        return self.nodes.setdefault(spot, len(self.nodes) + 1)

    def add_street(self, axis: int, line: int, blocks: range) -> None:
        tags = street_tags(axis, line)
        minor = tags["highway"] == "residential"

        def spot(along: float, aside: float = 0) -> Spot:
            return (line + aside, along) if axis else (along, line + aside)

        def is_built(block: int) -> bool:
            bridge = axis == 1 and block == -2
            if not self.inside(*spot(block)) or not self.inside(*spot(block + 1)) or (bridge and line % 6):
                return False
            return not minor or "oneway" in tags or (block + line) % 2 == 0 or self.rng.random() > MISSING_SHARE

        for built, group in itertools.groupby(blocks, is_built):
            run = list(group)
            if built:
                self.ways.append(([self.node(spot(third / 3)) for third in range(3 * run[0], 3 * run[-1] + 4)], tags))
            for block, side in itertools.product(run, range(2)) if built and self.addresses else ():
                house = spot(block + 0.3 + 0.4 * side, 0.16 * side - 0.08)
                self.node(house)
                number = 4 * (block - blocks.start) + 1 + 3 * side
                self.houses[house] = {"addr:street": tags["name"], "addr:housenumber": str(number)}

    def add_scenery(self, reach: int) -> None:
        along = [half / 2 for half in range(-2 * reach, 2 * reach + 1)]
        banks = [(x, -1.58) for x in along] + [(x, -1.42) for x in reversed(along)]
        self.add_area(banks, {"natural": "water", "water": "river"})
        for x, y in PARKS:
            outline = [(x + east, y + north) for east, north in PARK_OUTLINE]
            self.add_area(outline, {"leisure": "park"})

    def add_area(self, outline: list[Spot], tags: Tags) -> None:
        self.ways.append(([self.node(spot) for spot in outline + outline[:1]], tags))

    def elements(self) -> Iterator[Node | Way]:
        for spot, number in self.nodes.items():
            yield Node(id=number, location=location(*spot), tags=self.houses.get(spot))
        for number, (nodes, tags) in enumerate(self.ways, 1):
            yield Way(id=number, nodes=nodes, tags=tags)


def main() -> None:
    if len(sys.argv) not in (4, 5):
        sys.exit(__doc__)
    town = Town(int(sys.argv[2]), int(sys.argv[3]), "--addresses" in sys.argv)
    with osmium.SimpleWriter(sys.argv[1], overwrite=True) as writer:
        for element in town.elements():
            writer.add(element)


if __name__ == "__main__":
    main()
