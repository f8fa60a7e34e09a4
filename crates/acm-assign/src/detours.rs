//! The detour of every customer-rep pair, a whole row at a time.
//!
//! This is [`Morning::attempt`] in a form that vectorises. Times are tenths of a second since
//! midnight. Three legs and all stops together stay below 2³¹, which leaves the top of `u32` free
//! to mean "never".

use acm_model::{Clock, CustomerId, Duration, Leg, Stop};
use multiversion::multiversion;
use rayon::prelude::*;

use crate::matching::{BARRED, Costs};
use crate::morning::Morning;

const NEVER: u32 = u32::MAX;

/// A row for each of the morning's customers and a column for each of its reps.
pub(crate) fn detours(morning: &Morning) -> Costs {
    let reps = Reps::new(morning);
    let mut costs = Costs::zeroed(morning.customers.len(), morning.reps.len());
    costs
        .par_rows_mut()
        .zip(&morning.customers)
        .with_min_len(16)
        .for_each(|(row, &customer)| {
            price(morning, &reps, customer, row);
            for (cost, broken) in row
                .iter_mut()
                .zip(morning.broken_wishes(customer).unwrap_or_default())
            {
                *cost = if broken == 0 { *cost } else { BARRED };
            }
        });
    costs
}

/// The morning's reps as columns.
struct Reps {
    leaves: Vec<u32>,
    /// The arrival without a pickup.
    arrives: Vec<u32>,
    /// The latest arrival that `max_detour` and `arrive_by` allow; negative if none is.
    deadlines: Vec<i32>,
    offices: Vec<u32>,
    /// For each station of the roster, the time to each office.
    onward: Vec<Vec<u32>>,
}

impl Reps {
    fn new(morning: &Morning) -> Self {
        let roster = morning.roster;
        let commutes: Vec<_> = morning
            .reps
            .iter()
            .filter_map(|&rep| morning.commute(rep))
            .collect();
        let deadline = |trip: &acm_model::Trip| {
            let limits = [
                roster[trip.rep].max_detour.map(|most| trip.arrives + most),
                roster[trip.rep].arrive_by,
            ];
            let earliest = limits.into_iter().flatten().min();
            earliest.map_or(i32::MAX, |clock| {
                clock.since_midnight().tenths().clamp(-1, i32::MAX.into()) as i32
            })
        };
        let to_offices = |station| {
            Vec::from_iter(
                (0..roster.offices.len())
                    .map(|office| span(morning.times.station_to_office.get(station, office))),
            )
        };
        Self {
            leaves: commutes.iter().map(|trip| moment(trip.leaves)).collect(),
            arrives: commutes.iter().map(|trip| moment(trip.arrives)).collect(),
            deadlines: commutes.iter().map(deadline).collect(),
            offices: morning
                .reps
                .iter()
                .map(|&rep| roster[rep].office.index() as u32)
                .collect(),
            onward: (0..roster.stations.len()).map(to_offices).collect(),
        }
    }
}

#[inline(always)]
fn span(time: Option<Duration>) -> u32 {
    time.map_or(NEVER, |time| time.tenths() as u32)
}

fn moment(clock: Clock) -> u32 {
    span(Some(clock.since_midnight()))
}

/// When a rep who arrives at a given time drives on from `stop`.
#[inline(always)]
fn departure(stop: &Stop) -> impl Fn(u32) -> u32 + use<> {
    let (earliest, latest, time) = (
        stop.earliest.map_or(0, moment),
        stop.latest.map_or(NEVER, moment),
        span(Some(stop.time)),
    );
    move |arrives| {
        if arrives > latest {
            NEVER
        } else {
            arrives.max(earliest).saturating_add(time)
        }
    }
}

/// Fills a customer's row by all the rules of time.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn price(morning: &Morning, reps: &Reps, customer: CustomerId, row: &mut [i32]) {
    let (roster, times) = (morning.roster, morning.times);
    let from_homes: &[Leg] = times.home_to_customer.legs_to(customer.index());
    let mut collected: Vec<u32> = morning
        .reps
        .iter()
        .map(|rep| span(from_homes[rep.index()].time()))
        .collect();
    let collect = departure(&roster[customer].stop);
    for (time, &leaves) in collected.iter_mut().zip(&reps.leaves) {
        *time = collect(time.saturating_add(leaves));
    }

    // The best of the stations that are always open is the same for all reps of one office.
    let (mut by_office, mut arrivals) = (vec![NEVER; roster.offices.len()], vec![NEVER; row.len()]);
    for station in morning.stations_for(customer) {
        let (stop, onward) = (&roster[station].stop, &reps.onward[station.index()]);
        let (there, drop) = (
            span(
                times
                    .customer_to_station
                    .get(customer.index(), station.index()),
            ),
            departure(stop),
        );
        if stop.earliest.is_none() && stop.latest.is_none() {
            for (best, &onward) in by_office.iter_mut().zip(onward) {
                *best = (*best).min(drop(there).saturating_add(onward));
            }
        } else {
            let onward: Vec<u32> = reps
                .offices
                .iter()
                .map(|&office| onward[office as usize])
                .collect();
            for ((best, &collected), onward) in arrivals.iter_mut().zip(&collected).zip(onward) {
                *best = (*best).min(drop(collected.saturating_add(there)).saturating_add(onward));
            }
        }
    }
    for ((best, &collected), &office) in arrivals.iter_mut().zip(&collected).zip(&reps.offices) {
        *best = (*best).min(collected.saturating_add(by_office[office as usize]));
    }
    for (((cost, arrives), &direct), &deadline) in row
        .iter_mut()
        .zip(arrivals)
        .zip(&reps.arrives)
        .zip(&reps.deadlines)
    {
        *cost = if arrives != NEVER && arrives as i32 <= deadline {
            arrives as i32 - direct as i32
        } else {
            BARRED
        };
    }
}
