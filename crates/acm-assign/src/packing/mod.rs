//! The best plan when reps may take two pickups or stations can fill up.
//!
//! Trips then compete for more than a rep and a customer, so a plan is no longer a matching but a
//! set packing, which is NP-hard. It is solved by branch, cut and price:
//!
//! | file | its part |
//! |---|---|
//! | `limits`, `problem`, `cuts` | what ties trips together, and what a plan must do |
//! | `catalogue`, `prices`, `pricing` | the allowed trips, and the cheapest under given prices |
//! | `bound` | the bound that those prices prove, in whole numbers |
//! | `simplex`, `relaxation`, `separation`, `branching`, `greedy` | suggestions, none trusted |
//! | `search`, `aims` | the tree for one problem, and the problems that the aims ask |
//!
//! Floating point only suggests. Every plan is checked by `Problem::is_solved_by`, and every claim
//! about it comes from `bound::lower_bound` or from counting places.

mod aims;
mod bound;
mod branching;
mod catalogue;
mod cuts;
mod effort;
mod greedy;
mod limits;
mod prices;
mod pricing;
mod problem;
mod relaxation;
mod scatter;
mod search;
mod separation;
mod simplex;
mod unserved;

use acm_model::limits::{LimitError, check_count};
use acm_model::{Duration, Plan, Trip};

use self::catalogue::Catalogue;
use self::effort::Effort;
use crate::backups::name_backups;
use crate::morning::Morning;

/// Each unit of effort allows so many steps for each customer, as if there were at least so many.
const STEPS_PER_CUSTOMER: u64 = 500_000;
const FEWEST_CUSTOMERS: u64 = 200;

/// The largest morning of some kind.
pub(crate) struct SizeLimit {
    reps: usize,
    customers: usize,
    words: [&'static str; 2],
}

pub(crate) const TWO_PICKUPS: SizeLimit = SizeLimit {
    reps: 5_000,
    customers: 2_000,
    words: [
        "reps with two pickups allowed",
        "customers with two pickups allowed",
    ],
};

pub(crate) const FULL_STATIONS: SizeLimit = SizeLimit {
    reps: 10_000,
    customers: 5_000,
    words: [
        "reps with a station that fills up",
        "customers with a station that fills up",
    ],
};

impl SizeLimit {
    pub(crate) fn check(&self, reps: usize, customers: usize) -> Result<(), LimitError> {
        let [of_reps, of_customers] = self.words;
        check_count(of_reps, reps, self.reps)?;
        check_count(of_customers, customers, self.customers)
    }
}

/// `progress` hears the share of the effort that is spent, from 0 to 1.
pub(crate) fn best_plan(morning: &Morning, progress: &mut dyn FnMut(f64)) -> Plan {
    let catalogue = Catalogue::new(morning);
    let size = FEWEST_CUSTOMERS.max(morning.customers.len() as u64);
    let steps = (u64::from(morning.options.effort) + 1).saturating_mul(STEPS_PER_CUSTOMER * size);
    let solution = aims::solve(&catalogue, Effort::new(steps, progress));

    let drivers = &morning.drivers;
    let mut trips: Vec<Trip> = drivers
        .iter()
        .map(|it| morning.unchanged_trip(it))
        .collect();
    for chosen in &solution.trips {
        let errand = catalogue.errand(chosen.first, chosen.second);
        let trip = morning.trip(
            &drivers[chosen.rep],
            errand,
            morning.stations[chosen.station],
        );
        trips[chosen.rep] = trip.expect("an allowed trip has a route");
    }
    name_backups(morning, &mut trips);

    let mut plan = morning.plan_of(trips);
    plan.unserved = unserved::explain(&catalogue, &solution.trips, &plan.trips);
    plan.proof.served_is_proved = solution.served_is_proved;
    plan.proof.ceiling_is_proved = solution.ceiling_is_proved;
    plan.proof.gap = Duration::from_tenths(solution.gap);
    plan.proof.bound = plan.total() - plan.proof.gap;
    plan
}
