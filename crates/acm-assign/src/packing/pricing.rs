//! Finds the trips with the least reduced cost: the pricing step of column generation.
//!
//! It is a branch and bound over the parts of a trip: rep and first customer, second customer,
//! station. Invariant: a *least cost* is never above the reduced cost of any trip that it stands
//! for, since it is made of the catalogue's least times, the full discount and no cuts. So a trip
//! that is passed over is not cheaper than the one wanted.

use std::cell::Cell;

use super::catalogue::{Catalogue, IMPOSSIBLE};
use super::limits::Candidate;
use super::prices::{Prices, UNIT};
use super::problem::Problem;

/// The least cost of what cannot be done. It stays positive whatever prices are added to it.
const UNAFFORDABLE: i64 = 1 << 61;
/// The steps of working out one trip exactly.
const STEPS_PER_TRIP: usize = 100;

#[derive(Clone, Copy)]
pub(super) struct Priced {
    pub(super) trip: Candidate,
    pub(super) reduced_cost: i64,
}

pub(super) struct Pricing<'a> {
    catalogue: &'a Catalogue<'a>,
    problem: &'a Problem<'a>,
    prices: &'a Prices<'a>,
    /// The reps and customers of whom the problem has anything left.
    open_reps: Vec<OpenRep>,
    open_customers: Vec<usize>,
    /// For each office and customer, the least cost from arriving there as the second to the end.
    as_second: Vec<Vec<i64>>,
    /// For each customer and office, the least cost from having them as the first to the end.
    as_first: Vec<Vec<i64>>,
    steps: Cell<usize>,
}

struct OpenRep {
    rep: usize,
    office: usize,
    /// The rep's price, less any discount that they could get.
    least_cost: i64,
    longest_detour: i64,
}

fn units(time: i32) -> i64 {
    if time == IMPOSSIBLE {
        UNAFFORDABLE
    } else {
        i64::from(time) * UNIT
    }
}

impl<'a> Pricing<'a> {
    pub(super) fn new(catalogue: &'a Catalogue, problem: &'a Problem, prices: &'a Prices) -> Self {
        let limits = &catalogue.limits;
        let mut open_reps = Vec::new();
        for rep in (0..limits.reps).filter(|&rep| problem.is_open(limits.of_rep(rep))) {
            let discount = catalogue.kept[rep].len().min(2) as i64 * catalogue.discount();
            open_reps.push(OpenRep {
                rep,
                office: catalogue.morning.drivers[rep].office,
                least_cost: prices.of_limits[limits.of_rep(rep)] - discount * UNIT,
                longest_detour: catalogue.longest_detours[rep]
                    .min(problem.ceiling.unwrap_or(i64::MAX)),
            });
        }
        let mut pricing = Self {
            catalogue,
            problem,
            prices,
            open_reps,
            open_customers: (0..limits.customers)
                .filter(|&it| problem.is_open(it))
                .collect(),
            as_second: Vec::new(),
            as_first: vec![Vec::new(); limits.customers],
            steps: Cell::new(0),
        };
        pricing.work_out_least_costs();
        pricing
    }

    fn work_out_least_costs(&mut self) {
        let (catalogue, customers) = (self.catalogue, self.catalogue.limits.customers);
        let offices = 0..catalogue.to_office.len();
        if !catalogue.to_second.is_empty() {
            for office in offices.clone() {
                let mut costs = vec![UNAFFORDABLE; customers];
                for &second in &self.open_customers {
                    costs[second] = self.price_of(second) + self.least_ending(second, office, 2);
                }
                self.as_second.push(costs);
            }
        }
        for &first in &self.open_customers {
            let mut costs = Vec::new();
            for office in offices.clone() {
                let mut onward = self.least_ending(first, office, 1);
                if let Some(as_second) = self.as_second.get(office) {
                    onward = onward.min(least_sum(&catalogue.to_second[first], as_second));
                }
                costs.push(self.price_of(first) + onward);
            }
            self.as_first[first] = costs;
        }
        let per_office = 4 * catalogue.limits.stations + catalogue.to_second.len() / 4;
        self.spend(self.open_customers.len() * offices.len() * per_office);
    }

    fn price_of(&self, customer: usize) -> i64 {
        let tier = self.catalogue.limits.of_customers_tier(customer);
        self.prices.of_limits[customer] + self.prices.of_limits[tier]
    }

    /// The least cost from leaving the `last` customer with so many computers, by one station.
    fn ending(&self, last: usize, station: usize, office: usize, load: i64) -> i64 {
        let limits = &self.catalogue.limits;
        let (computers, trips) = (limits.of_station(station), limits.of_trips_to(station));
        if self.problem.spans[computers].most < load {
            return UNAFFORDABLE;
        }
        let there = units(self.catalogue.to_station[last][station]);
        let onward = units(self.catalogue.to_office[office][station]);
        let prices = &self.prices.of_limits;
        (there + onward).min(UNAFFORDABLE) + load * prices[computers] + prices[trips]
    }

    fn least_ending(&self, last: usize, office: usize, load: i64) -> i64 {
        let stations = 0..self.catalogue.limits.stations;
        let endings = stations.map(|station| self.ending(last, station, office, load));
        endings.min().unwrap_or(UNAFFORDABLE)
    }

    /// For each rep, their cheapest trip if its reduced cost is negative.
    pub(super) fn cheapest_by_rep(&self) -> Vec<Priced> {
        let mut cheapest: Vec<Option<Priced>> = vec![None; self.open_reps.len()];
        for &first in &self.open_customers {
            for (rep, best) in self.open_reps.iter().zip(&mut cheapest) {
                self.improve(rep, first, best);
            }
        }
        self.spend(2 * self.open_customers.len() * self.open_reps.len());
        cheapest.into_iter().flatten().collect()
    }

    /// For each customer, the cheapest trip that begins with them if its reduced cost is negative.
    pub(super) fn cheapest_by_first_customer(&self) -> Vec<Priced> {
        let mut cheapest = Vec::new();
        for &first in &self.open_customers {
            let mut best = None;
            for rep in &self.open_reps {
                self.improve(rep, first, &mut best);
            }
            cheapest.extend(best);
        }
        self.spend(2 * self.open_customers.len() * self.open_reps.len());
        cheapest
    }

    /// Replaces `best` by any cheaper trip of this rep that begins with this customer.
    #[inline]
    fn improve(&self, rep: &OpenRep, first: usize, best: &mut Option<Priced>) {
        let to_first = self.catalogue.to_first[first][rep.rep];
        let least_cost = rep.least_cost + units(to_first) + self.as_first[first][rep.office];
        if least_cost < to_beat(best)
            && i64::from(to_first) + self.catalogue.after_first[rep.office][first]
                <= rep.longest_detour
        {
            self.try_second_customers(rep, first, best);
        }
    }

    fn try_second_customers(&self, rep: &OpenRep, first: usize, best: &mut Option<Priced>) {
        let catalogue = self.catalogue;
        let alone = Beginning {
            first,
            second: None,
            time: catalogue.to_first[first][rep.rep].into(),
            prices: rep.least_cost + self.price_of(first),
        };
        self.try_stations(rep, &alone, best);
        if !catalogue.carries_two(rep.rep) {
            return;
        }
        self.spend(catalogue.limits.customers);
        let (as_second, after_last) = (
            &self.as_second[rep.office],
            &catalogue.after_last[rep.office],
        );
        let is_promising = |second: usize, time: i64, best: &Option<Priced>| {
            alone.prices + time * UNIT + as_second[second] < to_beat(best)
                && time + after_last[second] <= rep.longest_detour
        };
        for (second, &to_second) in catalogue.to_second[first].iter().enumerate() {
            if !is_promising(second, alone.time + i64::from(to_second), best) {
                continue;
            }
            self.spend(STEPS_PER_TRIP / 2);
            if catalogue.may_visit(rep.rep, second)
                && let Some(time) = catalogue.until_second(rep.rep, first, second)
                && is_promising(second, time, best)
            {
                let both = Beginning {
                    first,
                    second: Some(second),
                    time,
                    prices: alone.prices + self.price_of(second),
                };
                self.try_stations(rep, &both, best);
            }
        }
    }

    fn try_stations(&self, rep: &OpenRep, begun: &Beginning, best: &mut Option<Priced>) {
        let catalogue = self.catalogue;
        let last = begun.second.unwrap_or(begun.first);
        let load = 1 + i64::from(begun.second.is_some());
        self.spend(6 * catalogue.limits.stations);
        for station in 0..catalogue.limits.stations {
            let dropped = begun.time + i64::from(catalogue.to_station[last][station]);
            let wait = catalogue
                .until_first_drop(rep.rep, station)
                .map_or(0, |it| (it - dropped).max(0));
            let least_detour = dropped + wait + i64::from(catalogue.to_office[rep.office][station]);
            let least_cost = begun.prices
                + (begun.time + wait) * UNIT
                + self.ending(last, station, rep.office, load);
            if least_cost >= to_beat(best) || least_detour > rep.longest_detour {
                continue;
            }
            self.spend(STEPS_PER_TRIP);
            let Some(trip) = catalogue.trip(rep.rep, begun.first, begun.second, station) else {
                continue;
            };
            let reduced_cost = self.prices.reduced_cost(&trip, to_beat(best));
            if reduced_cost < to_beat(best) && self.problem.allows(&trip) {
                *best = Some(Priced { trip, reduced_cost });
            }
        }
    }

    fn spend(&self, steps: usize) {
        self.steps.set(self.steps.get() + steps);
    }

    /// The work done so far.
    pub(super) fn steps(&self) -> usize {
        self.steps.get()
    }
}

/// A trip up to leaving its last customer.
struct Beginning {
    first: usize,
    second: Option<usize>,
    /// Since the rep's direct arrival.
    time: i64,
    /// Of the rep and the customers, less any discount.
    prices: i64,
}

#[inline]
fn to_beat(best: &Option<Priced>) -> i64 {
    best.as_ref().map_or(0, |it| it.reduced_cost)
}

#[multiversion::multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn least_sum(times: &[i32], costs: &[i64]) -> i64 {
    let mut least = UNAFFORDABLE;
    for (&time, &cost) in times.iter().zip(costs) {
        least = least.min(units(time) + cost);
    }
    least
}
