//! Every trip that the rules allow, without listing them: there can be billions.
//!
//! [`Catalogue::trip`] works one out exactly. The tables hold *least times*, which no trip beats,
//! so that a search can pass over most trips without working them out. All are tenths of a second.

use acm_model::traffic::Fastest;
use acm_model::{Clock, Duration, StationId, TimeTable};
use fixedbitset::FixedBitSet;
use rayon::prelude::*;

use super::limits::{Candidate, Limits};
use crate::driver::Driver;
use crate::morning::Morning;
use crate::timing::Errand;

/// In a table, the time of what cannot be done. The model's limits keep a leg and its stop well
/// below it. A sum that holds it may be used as any least time: it stands for no trip at all.
pub(super) const IMPOSSIBLE: i32 = i32::MAX;

/// Reps, customers and stations are positions in the morning's lists.
pub(super) struct Catalogue<'a> {
    pub(super) morning: &'a Morning<'a>,
    pub(super) limits: Limits,
    /// For each customer and rep: from the rep's direct arrival until they leave that customer as
    /// their first. This one is exact, and may be negative.
    pub(super) to_first: Vec<Vec<i32>>,
    /// From leaving one customer to leaving another. Empty if nobody carries two.
    pub(super) to_second: Vec<Vec<i32>>,
    /// From leaving a customer to leaving a station.
    pub(super) to_station: Vec<Vec<i32>>,
    /// For each office, from each station.
    pub(super) to_office: Vec<Vec<i32>>,
    /// For each office and customer: from leaving there to the end of the trip, by any station.
    pub(super) after_last: Vec<Vec<i64>>,
    /// The same, perhaps by a second customer.
    pub(super) after_first: Vec<Vec<i64>>,
    /// For each rep, the longest detour that their own limits allow.
    pub(super) longest_detours: Vec<i64>,
    /// For each rep, the customers whom they have in the plan that is kept.
    pub(super) kept: Vec<Vec<usize>>,
    /// For each customer, the roster's reps who may not come.
    banned: Vec<FixedBitSet>,
}

impl<'a> Catalogue<'a> {
    pub(super) fn new(morning: &'a Morning<'a>) -> Self {
        let (drivers, customers) = (&morning.drivers, &morning.customers);
        let horizon = horizon(morning);
        let first_start = drivers.iter().map(|it| it.leaves).min().unwrap_or(horizon);
        let pace = morning.times.pace.as_ref();
        let least = LeastTimes {
            morning,
            fastest: pace.map(|pace| pace.fastest_between(first_start, horizon)),
        };

        let mut kept = vec![Vec::new(); drivers.len()];
        for pair in morning.kept_pairs() {
            kept[pair.driver].push(pair.customer);
        }
        let longest_detour = |driver: &Driver| {
            let deadline = driver.deadline().map_or(horizon, |it| it.min(horizon));
            (deadline - driver.arrives).tenths().max(i32::MIN.into())
        };
        let banned: Vec<FixedBitSet> = (customers.iter())
            .map(|&customer| morning.banned(Errand::single(customer)))
            .collect();
        let to_first: Vec<Vec<i32>> = (0..customers.len())
            .into_par_iter()
            .map(|first| times_to_first(morning, first, &banned[first]))
            .collect();
        let firsts = if morning.has_second_pickups() {
            customers.len()
        } else {
            0
        };
        let mut catalogue = Self {
            morning,
            after_last: Vec::new(),
            after_first: Vec::new(),
            limits: Limits::new(&morning.priorities(), drivers.len(), morning.stations.len()),
            to_second: (0..firsts)
                .map(|it| least.to_second(it, &to_first[it]))
                .collect(),
            to_station: (0..customers.len())
                .map(|it| least.to_station(it))
                .collect(),
            to_office: (0..morning.roster.offices.len())
                .map(|it| least.to_office(it))
                .collect(),
            longest_detours: drivers.iter().map(longest_detour).collect(),
            to_first,
            kept,
            banned,
        };
        for office in 0..catalogue.to_office.len() {
            catalogue.add_times_to_the_end(office);
        }
        catalogue
    }

    fn add_times_to_the_end(&mut self, office: usize) {
        let least_sum = |first: &[i32], onward: &[i64]| {
            let sums = first
                .iter()
                .zip(onward)
                .map(|(&it, onward)| i64::from(it) + onward);
            sums.min().unwrap_or(IMPOSSIBLE.into())
        };
        let to_office: Vec<i64> = self.to_office[office].iter().map(|&it| it.into()).collect();
        let after_last: Vec<i64> = self
            .to_station
            .iter()
            .map(|it| least_sum(it, &to_office))
            .collect();
        let mut after_first = after_last.clone();
        for (time, to_second) in after_first.iter_mut().zip(&self.to_second) {
            *time = least_sum(to_second, &after_last).min(*time);
        }
        self.after_last.push(after_last);
        self.after_first.push(after_first);
    }

    /// From the rep's direct arrival until they leave `second`, exactly; `None` if they come late.
    pub(super) fn until_second(&self, rep: usize, first: usize, second: usize) -> Option<i64> {
        let driver = &self.morning.drivers[rep];
        let collected = self
            .morning
            .collect(driver, self.errand(first, Some(second)))?;
        (collected.missed_by == Duration::ZERO)
            .then(|| (collected.ends() - driver.arrives).tenths())
    }

    /// From the rep's direct arrival until the soonest that anyone leaves the station.
    pub(super) fn until_first_drop(&self, rep: usize, station: usize) -> Option<i64> {
        let stop = &self.morning.roster[self.morning.stations[station]].stop;
        Some((stop.earliest? + stop.time - self.morning.drivers[rep].arrives).tenths())
    }

    pub(super) fn carries_two(&self, rep: usize) -> bool {
        !self.to_second.is_empty() && self.morning.carries(self.morning.drivers[rep].rep) > 1
    }

    pub(super) fn may_visit(&self, rep: usize, customer: usize) -> bool {
        !self.banned[customer].contains(self.morning.drivers[rep].rep.index())
    }

    pub(super) fn errand(&self, first: usize, second: Option<usize>) -> Errand {
        Errand {
            first: self.morning.customers[first],
            second: second.map(|second| self.morning.customers[second]),
        }
    }

    /// What keeping one pickup of the earlier plan saves.
    pub(super) fn discount(&self) -> i64 {
        self.morning.options.change_cost.tenths()
    }

    /// The trip with these parts; `None` if it breaks a rule.
    pub(super) fn trip(
        &self,
        rep: usize,
        first: usize,
        second: Option<usize>,
        station: usize,
    ) -> Option<Candidate> {
        let customers = || std::iter::once(first).chain(second);
        let is_welcome = |it: usize| self.may_visit(rep, it) && self.accepts(it, station);
        if !customers().all(is_welcome)
            || second.is_some_and(|it| it == first || !self.carries_two(rep))
        {
            return None;
        }
        let (morning, errand) = (self.morning, self.errand(first, second));
        let driver = &morning.drivers[rep];
        let collected = morning.collect(driver, errand)?;
        let ending = morning.ending(errand, morning.stations[station], driver.office)?;
        let outcome = morning.outcome(driver, &collected, &ending);
        let kept = customers().filter(|it| self.kept[rep].contains(it)).count();
        outcome.is_in_time().then_some(Candidate {
            rep,
            first,
            second,
            station,
            detour: outcome.detour.tenths(),
            cost: outcome.detour.tenths() - kept as i64 * self.discount(),
        })
    }

    fn accepts(&self, customer: usize, station: usize) -> bool {
        let morning = self.morning;
        morning.accepts(morning.customers[customer], morning.stations[station])
    }

    /// Every allowed trip of this rep with these customers.
    pub(super) fn trips(
        &self,
        rep: usize,
        first: usize,
        second: Option<usize>,
    ) -> impl Iterator<Item = Candidate> {
        (0..self.limits.stations).filter_map(move |station| self.trip(rep, first, second, station))
    }

    /// The allowed trips in which the rep visits `customer` and one other.
    pub(super) fn shared_trips(
        &self,
        rep: usize,
        customer: usize,
    ) -> impl Iterator<Item = Candidate> {
        let is_possible = self.carries_two(rep) && self.may_visit(rep, customer);
        let others = 0..if is_possible {
            self.limits.customers
        } else {
            0
        };
        let orders = others.flat_map(move |other| [[customer, other], [other, customer]]);
        orders
            .filter(move |&[first, second]| {
                let legs = [self.to_first[first][rep], self.to_second[first][second]];
                let office = self.morning.drivers[rep].office;
                let least_detour =
                    i64::from(legs[0]) + i64::from(legs[1]) + self.after_last[office][second];
                !legs.contains(&IMPOSSIBLE) && least_detour <= self.longest_detours[rep]
            })
            .flat_map(move |[first, second]| self.trips(rep, first, Some(second)))
    }

    /// Whether any trip of the rep has this customer.
    pub(super) fn can_serve(&self, rep: usize, customer: usize) -> bool {
        let is_in_reach = self.to_first[customer][rep] != IMPOSSIBLE;
        (is_in_reach && self.trips(rep, customer, None).next().is_some())
            || self.shared_trips(rep, customer).next().is_some()
    }

    /// No plan costs more.
    pub(super) fn highest_cost(&self) -> i64 {
        let longest = self.longest_detours.iter().copied().max().unwrap_or(0);
        longest.max(0) * self.limits.customers.min(self.limits.reps) as i64
    }
}

fn times_to_first(morning: &Morning, first: usize, banned: &FixedBitSet) -> Vec<i32> {
    let errand = Errand::single(morning.customers[first]);
    let time = |driver: &Driver| match morning.collect(driver, errand) {
        Some(it) if it.missed_by == Duration::ZERO && !banned.contains(driver.rep.index()) => {
            (it.ends() - driver.arrives).tenths() as i32
        }
        _ => IMPOSSIBLE,
    };
    morning.drivers.iter().map(time).collect()
}

/// A time by which every trip has ended: that of one which leaves when all have opened, and takes
/// the longest leg and the longest stop at each step.
fn horizon(morning: &Morning) -> Clock {
    let (roster, times) = (morning.roster, morning.times);
    let customers = morning.customers.iter().map(|&it| roster[it].stop);
    let stops = customers.chain(morning.stations.iter().map(|&it| roster[it].stop));
    let longest_stop = stops.clone().map(|it| it.time).max().unwrap_or_default();
    let starts = morning.drivers.iter().map(|it| it.leaves);
    let last_start = starts.chain(stops.filter_map(|it| it.earliest)).max();

    let mut tables = vec![&times.home_to_customer];
    tables.extend(&times.customer_to_customer);
    tables.extend([&times.customer_to_station, &times.station_to_office]);
    let mut clock = last_start.unwrap_or(Clock::START);
    for table in tables {
        clock = times.arrival(clock, longest_leg(table)) + longest_stop;
    }
    clock
}

fn longest_leg(table: &TimeTable) -> Duration {
    let (_, destinations) = table.shape();
    let legs = (0..destinations).flat_map(|it| table.legs_to(it));
    legs.filter_map(|leg| leg.time()).max().unwrap_or_default()
}

/// Makes the rows of the tables of least times.
struct LeastTimes<'a> {
    morning: &'a Morning<'a>,
    /// `None` if legs take the same time at every hour.
    fastest: Option<Fastest>,
}

impl LeastTimes<'_> {
    fn driving(&self, leg: Duration) -> Duration {
        self.fastest.map_or(leg, |fastest| fastest.time(leg))
    }

    fn to_second(&self, first: usize, to_first: &[i32]) -> Vec<i32> {
        let morning = self.morning;
        let reps = morning.drivers.iter().zip(to_first);
        let soonest_start = reps
            .filter(|&(_, &time)| time != IMPOSSIBLE)
            .map(|(driver, &time)| driver.arrives + Duration::from_tenths(time.into()))
            .min();
        let time = |second: usize| {
            let (from, to) = (morning.customers[first], morning.customers[second]);
            let table = morning.times.customer_to_customer.as_ref()?;
            let driving = self.driving(table.get(from.index(), to.index())?);
            let (soonest, stop) = (soonest_start? + driving, morning.roster[to].stop);
            let can_be_in_time = stop.latest.is_none_or(|latest| soonest <= latest);
            (second != first && can_be_in_time).then_some(driving + stop.time)
        };
        (0..morning.customers.len()).map(time).map(cell).collect()
    }

    fn to_station(&self, customer: usize) -> Vec<i32> {
        let (morning, customer) = (self.morning, self.morning.customers[customer]);
        let time = |&station: &StationId| {
            let table = &morning.times.customer_to_station;
            let driving = self.driving(table.get(customer.index(), station.index())?);
            let stop = morning.roster[station].stop;
            morning
                .accepts(customer, station)
                .then_some(driving + stop.time)
        };
        morning.stations.iter().map(time).map(cell).collect()
    }

    fn to_office(&self, office: usize) -> Vec<i32> {
        let table = &self.morning.times.station_to_office;
        let time = |station: &StationId| Some(self.driving(table.get(station.index(), office)?));
        self.morning.stations.iter().map(time).map(cell).collect()
    }
}

fn cell(time: Option<Duration>) -> i32 {
    time.map_or(IMPOSSIBLE, |time| time.tenths() as i32)
}
