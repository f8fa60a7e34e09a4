//! Makes a plan, or the rest of one, quickly and with no promise of being the best.

use acm_model::{CustomerId, StationId};

use super::catalogue::Catalogue;
use super::limits::Candidate;
use super::problem::Problem;
use crate::detours::detours;
use crate::matching::{self, BARRED};

/// Those of `wanted` that go together, and then as many more pickups as simply fit. The result
/// keeps every upper limit of `problem`, but may not meet its demands.
pub(super) fn complete(
    catalogue: &Catalogue,
    problem: &Problem,
    wanted: impl IntoIterator<Item = Candidate>,
) -> Vec<Candidate> {
    let mut rest = problem.clone();
    let mut plan: Vec<Candidate> = wanted.into_iter().filter(|it| rest.take(it)).collect();
    // Each round fills a station, or is the last.
    while add_by_matching(catalogue, &mut rest, &mut plan) {}
    for customer in 0..catalogue.limits.customers {
        if rest.is_open(customer) {
            add_to_a_trip(catalogue, &mut rest, &mut plan, customer);
        }
    }
    plan
}

/// Matches customers to free reps as if the stations with room had no limit, and takes the pairs
/// that fit. Returns whether some did and some did not.
fn add_by_matching(catalogue: &Catalogue, rest: &mut Problem, plan: &mut Vec<Candidate>) -> bool {
    let (morning, limits) = (catalogue.morning, &catalogue.limits);
    let waiting: Vec<usize> = (0..limits.customers)
        .filter(|&it| rest.is_open(it))
        .collect();
    let ids: Vec<CustomerId> = waiting.iter().map(|&it| morning.customers[it]).collect();
    let with_room: Vec<StationId> = (0..limits.stations)
        .filter(|&station| rest.is_open(limits.of_station(station)))
        .map(|station| morning.stations[station])
        .collect();

    let mut costs = detours(morning, &ids, |station| with_room.contains(&station));
    let ceiling = rest.ceiling.unwrap_or(i64::MAX);
    for row in 0..waiting.len() {
        for (rep, cost) in costs.row_mut(row).iter_mut().enumerate() {
            if !rest.is_open(limits.of_rep(rep)) || i64::from(*cost) > ceiling {
                *cost = BARRED;
            }
        }
    }
    let priorities: Vec<i64> = ids.iter().map(|&it| morning.roster[it].priority).collect();
    let mut matched = Vec::new();
    for (&customer, rep) in waiting.iter().zip(matching::best(&costs, &priorities)) {
        let trips = rep
            .into_iter()
            .flat_map(|rep| catalogue.trips(rep, customer, None));
        matched.extend(trips.filter(|it| rest.allows(it)).min_by_key(|it| it.cost));
    }

    let before = plan.len();
    plan.extend(matched.iter().filter(|trip| rest.take(trip)));
    (1..matched.len()).contains(&(plan.len() - before))
}

/// Gives `customer` to the rep with one pickup whom a second costs least, if there is one.
fn add_to_a_trip(
    catalogue: &Catalogue,
    rest: &mut Problem,
    plan: &mut [Candidate],
    customer: usize,
) {
    let mut best: Option<Extension> = None;
    for (position, single) in plan.iter().enumerate() {
        if single.second.is_some() || !catalogue.carries_two(single.rep) {
            continue;
        }
        rest.give_back(single);
        for [first, second] in [[single.first, customer], [customer, single.first]] {
            for trip in catalogue.trips(single.rep, first, Some(second)) {
                let extra = trip.cost - single.cost;
                if best.as_ref().is_none_or(|it| extra < it.extra) && rest.allows(&trip) {
                    best = Some(Extension {
                        position,
                        trip,
                        extra,
                    });
                }
            }
        }
        rest.take(single);
    }
    if let Some(Extension { position, trip, .. }) = best {
        rest.give_back(&plan[position]);
        rest.take(&trip);
        plan[position] = trip;
    }
}

struct Extension {
    position: usize,
    trip: Candidate,
    extra: i64,
}
