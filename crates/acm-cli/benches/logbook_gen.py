#!/usr/bin/env python3
"""Print an invented logbook for a town of town_gen.py that has addresses.

usage: logbook_gen.py ACM TOWN.osm DRIVES SEED

A drive takes acm's time on empty roads, stretched by two rush hours and by chance, and a minute to
park. A few rows are junk, as in every real logbook.
"""

import datetime
import json
import math
import random
import subprocess
import sys
import tempfile
from xml.etree import ElementTree

FIRST_MONDAY = datetime.datetime(2026, 3, 2, tzinfo=datetime.UTC)


def addresses(town: str) -> list[str]:
    found = []
    for node in ElementTree.parse(town).iter("node"):
        tags = {tag.get("k"): tag.get("v") for tag in node}
        if "addr:street" in tags:
            found.append(f"{tags['addr:housenumber']} {tags['addr:street']}")
    return found


def empty_road_seconds(acm: str, town: str, pairs: list[list[str]]) -> dict[int, float]:
    with tempfile.NamedTemporaryFile("w", suffix=".csv") as roster:
        print("role,name,address,office", file=roster)
        for number, (start, end) in enumerate(pairs):
            print(f"rep,{number},{start},to-{number}\noffice,to-{number},{end},", file=roster)
        roster.flush()
        command = [acm, "plan", "--map", town, roster.name, "--format", "json"]
        trips = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["trips"]
    return {int(trip["rep"]): trip["trip_seconds"] for trip in trips}


def pace(hour: float) -> float:
    return 1.3 + 0.9 * math.exp(-((hour - 8.3) ** 2) / 2) + 0.6 * math.exp(-((hour - 17) ** 2) / 3)


def main() -> None:
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    acm, town, count, seed = sys.argv[1:]
    rng = random.Random(int(seed))
    houses = addresses(town)
    pairs = [rng.sample(houses, 2) for _ in range(int(count))]
    rows = []
    for number, seconds in sorted(empty_road_seconds(acm, town, pairs).items()):
        hour = rng.uniform(6, 10) if rng.random() < 0.4 else rng.uniform(6, 19)
        left = FIRST_MONDAY + datetime.timedelta(weeks=rng.randrange(4), days=rng.randrange(5), hours=hour)
        took = 60 + seconds * pace(hour) * rng.lognormvariate(0, 0.12)
        lunch = 2400 if number % 60 == 7 else 0
        arrived = "" if number % 80 == 9 else f"{left + datetime.timedelta(seconds=took + lunch):%H:%M}"
        start, end = pairs[number]
        rows.append(f"{left:%Y-%m-%d %H:%M},{arrived},{start},{start if number % 100 == 11 else end}")
    print("left,arrived,from,to", *sorted(rows), sep="\n")


if __name__ == "__main__":
    main()
