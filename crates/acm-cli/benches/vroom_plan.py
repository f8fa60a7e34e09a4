#!/usr/bin/env python3
"""Plan with two pickups a rep by VROOM, on acm's own travel times, and print the plan and its time as JSON.

usage: vroom_plan.py TIMES.json LEVEL      (pip install pyvroom; the example `travel_times` writes TIMES.json)

VROOM cannot choose a station, so the best one is folded into the leg from the last customer to the office. It
charges nothing for an idle vehicle, so a rep's commute is taken off their first leg. Its costs are then the detours,
plus a constant for each customer that keeps them positive. It knows no capacities of stations.
"""

import json
import os
import sys
import time
from pathlib import Path

import numpy as np
import vroom

NO_ROUTE = 1_000_000


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    given = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
    commutes, first_legs, between, to_stations, to_offices = (
        np.nan_to_num(np.array(given[name], dtype=float), nan=NO_ROUTE)
        for name in (
            "home_to_office",
            "home_to_customer",
            "customer_to_customer",
            "customer_to_station",
            "station_to_office",
        )
    )
    by_station = to_stations[:, :, None] + to_offices[None, :, :]
    reps, customers = first_legs.shape
    drivers = [rep for rep in range(reps) if commutes[rep] < NO_ROUTE]
    constant = commutes[drivers].max()

    # The places are the customers, the homes and the offices.
    first_office = customers + reps
    matrix = np.zeros((first_office + to_offices.shape[1],) * 2)
    matrix[:customers, :customers] = between + constant * (1 - np.eye(customers))
    matrix[customers:first_office, :customers] = (first_legs + constant - commutes[:, None]).clip(0)
    matrix[:customers, first_office:] = by_station.min(axis=1)

    problem = vroom.Input()
    problem.set_durations_matrix("car", matrix.astype(np.uint32))
    for rep in drivers:
        office = first_office + given["office_of_rep"][rep]
        problem.add_vehicle(vroom.Vehicle(rep, start=customers + rep, end=office, capacity=[2]))
    problem.add_job([vroom.Job(customer, location=customer, pickup=[1]) for customer in range(customers)])
    began = time.perf_counter()
    solution = problem.solve(exploration_level=int(sys.argv[2]), nb_threads=os.cpu_count())
    seconds = time.perf_counter() - began

    rows = []
    steps = solution.routes
    for rep, jobs in steps[steps["type"] == "job"].groupby("vehicle_id"):
        visited = [int(customer) for customer in jobs["id"]]
        station = given["stations"][by_station[visited[-1], :, given["office_of_rep"][rep]].argmin()]
        rows += [[given["reps"][rep], given["customers"][customer], station] for customer in visited]
    print(json.dumps({"seconds": seconds, "rows": rows}))


if __name__ == "__main__":
    main()
