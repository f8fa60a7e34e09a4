#!/usr/bin/env python3
"""Run acm and its peers side by side, check the answers, and print ratios and peak memory.

Start it with `run`, beside this file, which builds acm and installs the peers.
"""

import argparse
import json
import shutil
import statistics
import subprocess
import sys
from functools import partial
from pathlib import Path

from measure import ACM, HERE, SCRATCH, Run, generated, header, medians, memory, require, row, run
from roster_variants import variant, with_rules, with_ties

BUILDS = {"usual": ["-O2"], "tuned": ["-O3", "-march=native", "-DTUNED"]}
# The two driving models differ, so the best totals agree only roughly.
OSRM_TOLERANCE = 0.08
PORTO_JUNCTIONS = 63_000


def cpp_peer(build: str) -> Path:
    subprocess.run(["g++", *BUILDS[build], HERE / "floyd_hungarian.cpp", "-o", SCRATCH / build], check=True)
    return SCRATCH / build


def contest() -> None:
    programs = [ACM, *map(cpp_peer, BUILDS)]
    header("20 cases", "acm, s", "usual C++, s", "ratio", "tuned C++, s", "ratio", "acm's memory")
    for kind in "sparse", "dense", "grid":
        cases = generated("cases.in", "contest_gen.py", kind, 20, 1)
        ours, usual, tuned = medians(15, *(partial(run, [program], cases) for program in programs))
        require(ours.output == usual.output == tuned.output, f"the answers for {kind} differ")
        ratios = [figure for peer in (usual, tuned) for figure in (peer.seconds, ours.seconds / peer.seconds)]
        row(kind, ours.seconds, *ratios, memory(ours))


def plan(map_file: Path, roster: Path, *options: str) -> Run:
    return run([ACM, "plan", "--map", map_file, roster, "--format", "json", "--quiet", *options], codes=(0, 1))


def first_plan(map_file: Path, roster: Path) -> Run:
    shutil.rmtree(SCRATCH / "cache", ignore_errors=True)
    return plan(map_file, roster)


def check(map_file: Path, roster: Path, planned: Run, *options: str) -> None:
    """`acm check` works out every trip again, one by one."""
    (SCRATCH / "plan.json").write_bytes(planned.output)
    command = [ACM, "check", "--map", map_file, roster, "--plan", SCRATCH / "plan.json", "--format", "json", "--quiet"]
    verdict = json.loads(run([*map(str, command), *options]).output)
    require(verdict["total_seconds"] == json.loads(planned.output)["total_seconds"], f"the total of {roster.name}")


def city(map_file: Path, roster: Path) -> None:
    peers = [json.loads(run([sys.executable, HERE / "osrm_plan.py", map_file, roster]).output) for _ in range(3)]
    peer_first = statistics.median(it["prepare"] + it["plan"] for it in peers)
    peer_again = statistics.median(it["plan"] for it in peers)
    uncached, first = medians(5, partial(plan, map_file, roster, "--no-cache"), partial(first_plan, map_file, roster))
    (again,) = medians(9, partial(plan, map_file, roster))
    require(first.output == again.output == uncached.output, "the cache changes the plan")
    share = json.loads(again.output)["total_seconds"] / peers[0]["best_total_seconds"]
    require(abs(share - 1) <= OSRM_TOLERANCE, f"the total is {share:.1%} of OSRM's")

    results = [
        ("map never seen", first, peer_first),
        ("`--no-cache`", uncached, peer_first),
        ("map seen", again, peer_again),
    ]
    rules, ties = variant(roster, with_rules), variant(roster, with_ties)
    for what, changed, *options in ("rules", rules), ("rules, fair", rules, "--objective=fair"), ("ties", ties):
        (ours,) = medians(9, partial(plan, map_file, changed, *options))
        check(map_file, changed, ours, *options)
        results.append((f"map seen, {what}", ours, peer_again))
    header(f"{roster.stem}", "acm, s", "OSRM and SciPy, s", "ratio", "acm's memory")
    for what, ours, peer in results:
        row(what, ours.seconds, peer, ours.seconds / peer, memory(ours))


def scale() -> None:
    def growth(what: str, small: Run, large: Run) -> None:
        time, space = large.seconds / small.seconds, large.megabytes / small.megabytes
        row(what, small.seconds, large.seconds, time, memory(small), memory(large), space)

    header("ten times the input", "small, s", "large, s", "factor", "small", "large", "factor")
    grids = [generated(f"{nodes}.in", "contest_gen.py", "grid", 1, 1, nodes) for nodes in (100_000, 1_000_000)]
    growth("grid, 100,000 and 1,000,000 nodes", *medians(3, *(partial(run, [ACM], grid) for grid in grids)))

    files = [generated(f"{cases}.in", "contest_gen.py", "sparse", cases, 1) for cases in (20, 200)]
    few, many = medians(9, *(partial(run, [ACM], file) for file in files))
    require(many.output == run([cpp_peer("tuned")], files[1]).output, "the answers for 200 cases differ")
    growth("sparse, 20 and 200 cases", few, many)

    towns = []
    for junctions in PORTO_JUNCTIONS, 10 * PORTO_JUNCTIONS:
        town = SCRATCH / f"{junctions}.osm.pbf"
        run([sys.executable, HERE / "town_gen.py", town, str(junctions), "1"])
        towns.append((town, generated(f"{junctions}.csv", "roster_gen.py", town, 1000, 500, 1)))
    uncached = medians(3, *(partial(plan, *town, "--no-cache") for town in towns))
    first = medians(3, *(partial(first_plan, *town) for town in towns))
    again = medians(5, *(partial(plan, *town) for town in towns))
    for alike in zip(uncached, first, again, strict=True):
        require(len({it.output for it in alike}) == 1, "the cache changes the plan")
    for what, runs in ("never seen", first), ("`--no-cache`", uncached), ("seen", again):
        growth(f"invented map, 63,000 and 630,000 junctions, {what}", *runs)


def main() -> None:
    parser = argparse.ArgumentParser(prog="run", description="Compares acm with its peers; by default on everything.")
    parser.add_argument(
        "--map",
        action="append",
        nargs="+",
        default=[],
        type=Path,
        metavar=("MAP", "ROSTER"),
        help="an OpenStreetMap extract and rosters for it (1,000 invented reps if none); may be repeated",
    )
    parser.add_argument("--only", choices=["contest", "maps", "scale"])
    args = parser.parse_args()
    if args.only in (None, "contest"):
        contest()
    for map_file, *rosters in args.map if args.only in (None, "maps") else []:
        name = f"{map_file.name.split('.')[0]}-1000.csv"
        for roster in rosters or [generated(name, "roster_gen.py", map_file, 1000, 500, 1)]:
            city(map_file, roster)
    if args.only in (None, "scale"):
        scale()


if __name__ == "__main__":
    main()
