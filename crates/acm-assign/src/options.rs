//! What holds for today only.

use std::collections::BTreeSet;

use acm_model::{Assignment, Clock, CustomerId, Duration, RepId, StationId};

/// The terms of one morning. Traffic belongs to the times: see [`TravelTimes::scaled`](crate::TravelTimes::scaled).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// When reps leave who have no time of their own; 08:00.
    pub start: Clock,
    /// What makes one plan better than another that serves as many.
    pub objective: Objective,
    /// Reps who do not drive today.
    pub without_reps: BTreeSet<RepId>,
    /// Customers who need no visit today.
    pub without_customers: BTreeSet<CustomerId>,
    /// Stations that are shut today.
    pub without_stations: BTreeSet<StationId>,
    /// An earlier plan to stay close to. A station of it stays only where no other is quicker.
    ///
    /// Exact ties go to the plan with fewer changes, as long as the number of its pickups, times the
    /// longest allowed detour plus `change_cost`, is under 3 million minutes.
    pub keep: Vec<Assignment>,
    /// The cost of each customer who loses the rep that they have in `keep`; 5 minutes.
    pub change_cost: Duration,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            start: Clock::START,
            objective: Objective::default(),
            without_reps: BTreeSet::new(),
            without_customers: BTreeSet::new(),
            without_stations: BTreeSet::new(),
            keep: Vec::new(),
            change_cost: Duration::from_minutes(5),
        }
    }
}

/// What to aim for, once as many customers are served as their priorities allow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objective {
    /// The earliest average arrival.
    #[default]
    Average,
    /// The smallest worst detour of a rep with a pickup, and then the earliest average arrival.
    Fair,
}
