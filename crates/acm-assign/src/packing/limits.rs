//! Trips, and the limits that they share: all that ties one trip to another.
//!
//! Reps, customers and stations are positions in the morning's lists. A *tier* is the customers of
//! one priority, and tier 0 has the highest.

use std::ops::Range;

/// A trip that breaks no rule, and so may be in the plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Candidate {
    pub(super) rep: usize,
    pub(super) first: usize,
    pub(super) second: Option<usize>,
    pub(super) station: usize,
    /// In tenths of a second.
    pub(super) detour: i64,
    /// The detour, less a discount for each pickup that it keeps from an earlier plan.
    pub(super) cost: i64,
}

impl Candidate {
    pub(super) fn customers(&self) -> impl Iterator<Item = usize> + use<> {
        std::iter::once(self.first).chain(self.second)
    }

    /// The number of computers.
    pub(super) fn load(&self) -> i64 {
        1 + i64::from(self.second.is_some())
    }
}

/// The cost of a plan.
pub(super) fn cost_of(plan: &[Candidate]) -> i64 {
    plan.iter().map(|trip| trip.cost).sum()
}

/// The longest detour in a plan; `None` if it has no trip.
pub(super) fn worst_detour(plan: &[Candidate]) -> Option<i64> {
    plan.iter().map(|trip| trip.detour).max()
}

/// What a trip counts towards one limit.
#[derive(Clone, Copy)]
pub(super) struct Use {
    pub(super) limit: usize,
    pub(super) amount: i64,
}

/// Numbers the limits: one for each customer, each rep, each station's computers, each tier, and
/// last each station's trips, which only branching restricts. So a customer's limit has the
/// customer's own number.
pub(super) struct Limits {
    pub(super) customers: usize,
    pub(super) reps: usize,
    pub(super) stations: usize,
    /// The customers of each tier.
    pub(super) tiers: Vec<Range<usize>>,
    tier_of: Vec<usize>,
}

impl Limits {
    /// `priorities` are those of the customers, the highest first.
    pub(super) fn new(priorities: &[i64], reps: usize, stations: usize) -> Self {
        let (mut tiers, mut tier_of) = (Vec::new(), Vec::new());
        for equals in priorities.chunk_by(|a, b| a == b) {
            let customers = tier_of.len()..tier_of.len() + equals.len();
            tier_of.resize(customers.end, tiers.len());
            tiers.push(customers);
        }
        Self {
            customers: priorities.len(),
            reps,
            stations,
            tiers,
            tier_of,
        }
    }

    pub(super) fn of_rep(&self, rep: usize) -> usize {
        self.customers + rep
    }

    pub(super) fn of_station(&self, station: usize) -> usize {
        self.customers + self.reps + station
    }

    pub(super) fn of_tier(&self, tier: usize) -> usize {
        self.customers + self.reps + self.stations + tier
    }

    pub(super) fn of_customers_tier(&self, customer: usize) -> usize {
        self.of_tier(self.tier_of[customer])
    }

    pub(super) fn of_trips_to(&self, station: usize) -> usize {
        self.of_tier(self.tiers.len()) + station
    }

    pub(super) fn count(&self) -> usize {
        self.of_trips_to(self.stations)
    }

    /// What a trip counts towards each limit. No limit comes twice.
    pub(super) fn uses(&self, trip: &Candidate) -> impl Iterator<Item = Use> + use<> {
        let first_tier = self.of_customers_tier(trip.first);
        let second_tier = trip.second.map(|second| self.of_customers_tier(second));
        let other_tier = second_tier.filter(|&tier| tier != first_tier);
        [
            (Some(trip.first), 1),
            (trip.second, 1),
            (Some(self.of_rep(trip.rep)), 1),
            (Some(self.of_station(trip.station)), trip.load()),
            (
                Some(first_tier),
                1 + i64::from(second_tier == Some(first_tier)),
            ),
            (other_tier, 1),
            (Some(self.of_trips_to(trip.station)), 1),
        ]
        .into_iter()
        .filter_map(|(limit, amount)| {
            Some(Use {
                limit: limit?,
                amount,
            })
        })
    }

    /// How many customers of each tier a plan serves. A greater list is a better plan.
    pub(super) fn served(&self, plan: &[Candidate]) -> Vec<i64> {
        let mut served = vec![0; self.tiers.len()];
        for customer in plan.iter().flat_map(Candidate::customers) {
            served[self.tier_of[customer]] += 1;
        }
        served
    }
}
