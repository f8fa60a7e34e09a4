//! The detour of every pair of a customer and a driver, a customer's whole row at a time.
//!
//! Where legs take the same time at every hour, a row comes from a twin of the rules in
//! `timing.rs` that vectorises. Its times are tenths of a second since midnight. Three legs and all
//! stops together stay below 2³¹, which leaves the top of `u32` free to mean "not allowed".

use acm_model::{Clock, CustomerId, Duration, StationId, Stop};
use multiversion::multiversion;
use rayon::prelude::*;

use crate::matching::{BARRED, Costs};
use crate::morning::Morning;
use crate::timing::Errand;

/// The time of something that has no route, or comes too late.
const IMPOSSIBLE: u32 = u32::MAX;

/// A row for each of `customers` and a column for each of the morning's drivers. Each pair goes by
/// the best of the stations that `is_usable` lets through.
pub(crate) fn detours(
    morning: &Morning,
    customers: &[CustomerId],
    is_usable: impl Fn(StationId) -> bool + Sync,
) -> Costs {
    let columns = Columns::new(morning);
    let mut costs = Costs::zeroed(customers.len(), morning.drivers.len());
    let rows = costs.par_rows_mut().zip(customers).with_min_len(16);
    rows.for_each(|(row, &customer)| {
        let mut stations = morning.stations_for(Errand::single(customer));
        stations.retain(|&station| is_usable(station));
        if morning.times.pace.is_some() {
            fill_plainly(morning, customer, &stations, row);
        } else {
            fill_vectorised(morning, &columns, customer, &stations, row);
        }
        let banned = morning.banned(Errand::single(customer));
        if !banned.is_clear() {
            for (cost, &rep) in row.iter_mut().zip(&columns.reps) {
                *cost = if banned.contains(rep) { BARRED } else { *cost };
            }
        }
    });
    costs
}

fn fill_plainly(morning: &Morning, customer: CustomerId, stations: &[StationId], row: &mut [i32]) {
    let errand = Errand::single(customer);
    let endings = morning.endings_by_office(errand, stations);
    for (cost, driver) in row.iter_mut().zip(&morning.drivers) {
        *cost = match morning.best_outcome(driver, errand, &endings[driver.office]) {
            Some((outcome, _)) if outcome.is_in_time() => outcome.detour.tenths() as i32,
            _ => BARRED,
        };
    }
}

/// The morning's drivers, each field in an array of its own.
#[derive(Default)]
struct Columns {
    reps: Vec<usize>,
    offices: Vec<u32>,
    leaves: Vec<u32>,
    /// The arrival without a pickup.
    arrives: Vec<u32>,
    /// The latest arrival that is allowed; negative if none is.
    deadlines: Vec<i32>,
    /// For each station of the roster, the time to each office.
    to_offices: Vec<Vec<u32>>,
}

impl Columns {
    fn new(morning: &Morning) -> Self {
        let mut columns = Self::default();
        for driver in &morning.drivers {
            columns.reps.push(driver.rep.index());
            columns.offices.push(driver.office as u32);
            columns.leaves.push(moment(driver.leaves));
            columns.arrives.push(moment(driver.arrives));
            let deadline = driver.deadline().map(|it| it.since_midnight().tenths());
            let deadline = deadline.unwrap_or(i64::MAX).clamp(-1, i32::MAX.into());
            columns.deadlines.push(deadline as i32);
        }
        let table = &morning.times.station_to_office;
        for station in 0..morning.roster.stations.len() {
            let offices = 0..morning.roster.offices.len();
            let legs = offices.map(|office| span(table.get(station, office)));
            columns.to_offices.push(legs.collect());
        }
        columns
    }
}

#[inline(always)]
fn span(time: Option<Duration>) -> u32 {
    time.map_or(IMPOSSIBLE, |time| time.tenths() as u32)
}

fn moment(clock: Clock) -> u32 {
    clock.since_midnight().tenths() as u32
}

/// A [`Stop`] in this file's units.
#[derive(Clone, Copy)]
struct Window {
    earliest: u32,
    latest: u32,
    time: u32,
}

impl Window {
    fn of(stop: &Stop) -> Self {
        Self {
            earliest: stop.earliest.map_or(0, moment),
            latest: stop.latest.map_or(IMPOSSIBLE, moment),
            time: span(Some(stop.time)),
        }
    }

    /// When a rep who `arrives` then drives on.
    #[inline(always)]
    fn departure(self, arrives: u32) -> u32 {
        if arrives > self.latest {
            IMPOSSIBLE
        } else {
            arrives.max(self.earliest).saturating_add(self.time)
        }
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn fill_vectorised(
    morning: &Morning,
    columns: &Columns,
    customer: CustomerId,
    stations: &[StationId],
    row: &mut [i32],
) {
    let (roster, times, count) = (morning.roster, morning.times, row.len());
    // Slices of one known length let the compiler drop the bounds checks.
    let (leaves, offices) = (&columns.leaves[..count], &columns.offices[..count]);
    let (direct, deadlines) = (&columns.arrives[..count], &columns.deadlines[..count]);

    // When each driver leaves the customer.
    let from_homes = times.home_to_customer.legs_to(customer.index());
    let legs = columns.reps.iter().map(|&rep| span(from_homes[rep].time()));
    let collected = &mut legs.collect::<Vec<u32>>()[..count];
    let window = Window::of(&roster[customer].stop);
    for column in 0..count {
        collected[column] = window.departure(leaves[column].saturating_add(collected[column]));
    }

    // When each reaches the office. Of the stations that are always open, the best is the same for
    // all drivers of one office; the others are tried driver by driver.
    let arrivals = &mut vec![IMPOSSIBLE; count][..count];
    let mut rest_by_office = vec![IMPOSSIBLE; roster.offices.len()];
    for &station in stations {
        let stop = &roster[station].stop;
        let (window, to_offices) = (Window::of(stop), &columns.to_offices[station.index()]);
        let table = &times.customer_to_station;
        let to_station = span(table.get(customer.index(), station.index()));
        if stop.earliest.is_none() && stop.latest.is_none() {
            let dropped = window.departure(to_station);
            for (rest, &to_office) in rest_by_office.iter_mut().zip(to_offices) {
                *rest = (*rest).min(dropped.saturating_add(to_office));
            }
        } else {
            let legs = offices.iter().map(|&office| to_offices[office as usize]);
            let to_office = &legs.collect::<Vec<u32>>()[..count];
            for column in 0..count {
                let dropped = window.departure(collected[column].saturating_add(to_station));
                arrivals[column] = arrivals[column].min(dropped.saturating_add(to_office[column]));
            }
        }
    }
    for column in 0..count {
        let rest = rest_by_office[offices[column] as usize];
        arrivals[column] = arrivals[column].min(collected[column].saturating_add(rest));
    }

    for column in 0..count {
        let arrives = arrivals[column];
        row[column] = if arrives != IMPOSSIBLE && arrives as i32 <= deadlines[column] {
            arrives as i32 - direct[column] as i32
        } else {
            BARRED
        };
    }
}

#[cfg(test)]
mod tests {
    use acm_model::{OfficeId, Roster, TravelTimes};
    use fastrand::Rng;

    use super::*;
    use crate::options::Options;

    fn span_up_to(rng: &mut Rng, minutes: i64) -> Duration {
        Duration::from_minutes(rng.i64(0..=minutes))
    }

    fn random_stop(rng: &mut Rng) -> Stop {
        let mut stop = Stop::default();
        let opens = Clock::START + span_up_to(rng, 15);
        stop.time = span_up_to(rng, 3);
        stop.earliest = Some(opens).filter(|_| rng.bool());
        stop.latest = Some(opens + span_up_to(rng, 15)).filter(|_| rng.bool());
        stop
    }

    #[test]
    fn the_vectorised_twin_agrees_with_the_plain_rules() {
        let (mut allowed, mut barred) = (0, 0);
        for seed in 0..300 {
            let rng = &mut Rng::with_seed(seed);
            let mut roster = Roster::new();
            for number in 0..4 {
                roster.add_office(format!("o{number}"));
                let station = roster.add_station(format!("s{number}"));
                roster[station].stop = random_stop(rng);
            }
            for number in 0..40 {
                let rep = roster.add_rep(format!("r{number}"), OfficeId::new(number % 4));
                roster[rep].leaves = Some(Clock::START + span_up_to(rng, 10));
                roster[rep].max_detour = Some(span_up_to(rng, 30)).filter(|_| rng.bool());
                roster[rep].arrive_by = Some(Clock::new(8, 35)).filter(|_| rng.bool());
            }
            let customer = roster.add_customer("c");
            roster[customer].stop = random_stop(rng);
            let leg = |_: &_, _: &_| Some(span_up_to(rng, 10)).filter(|_| rng.u8(..10) > 0);
            let times = TravelTimes::from_fn(&roster, leg).unwrap();
            let options = Options::default();
            let morning = Morning::new(&roster, &times, &options).unwrap();

            let mut plain = vec![0; morning.drivers.len()];
            let mut twin = plain.clone();
            fill_plainly(&morning, customer, &morning.stations, &mut plain);
            let columns = Columns::new(&morning);
            fill_vectorised(&morning, &columns, customer, &morning.stations, &mut twin);
            assert_eq!(twin, plain, "seed {seed}");
            barred += plain.iter().filter(|&&cost| cost == BARRED).count();
            allowed += plain.iter().filter(|&&cost| cost != BARRED).count();
        }
        assert!(allowed > 1000 && barred > 1000);
    }
}
