//! What holds for today only.

use std::collections::BTreeSet;

use acm_model::{
    Assignment, Clock, CustomerId, Duration, Rep, RepId, Role, Roster, StationId, Trip, limits,
};

/// The terms of one morning. Traffic belongs to the [times](crate::TravelTimes).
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
    /// With one pickup a rep and no full station, exact ties go to the plan with fewer changes, as
    /// long as the number of its pickups, times the longest allowed detour plus `change_cost`, is
    /// under 3 million minutes. Otherwise the earlier plan stays unless another is better.
    pub keep: Vec<Assignment>,
    /// The cost of each customer who loses the rep that they have in `keep`; 5 minutes.
    pub change_cost: Duration,
    /// How many customers a rep may visit who has no number of their own; 1. More than 2 counts as
    /// 2, which needs [`TravelTimes::customer_to_customer`](crate::TravelTimes).
    pub carries: u8,
    /// How long to work on a plan with two pickups or full stations, and on its proof; 10. It is
    /// counted in steps, which grow in proportion. With 0 there is a first plan and a first bound.
    pub effort: u32,
    /// Trips that have begun. They go into the plan exactly as they are, and their computers count
    /// against capacity; their reps and customers are not planned again. The trip of a rep in
    /// `without_reps` is passed over, so that someone else collects.
    pub under_way: Vec<Trip>,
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
            carries: 1,
            effort: 10,
            under_way: Vec::new(),
        }
    }
}

impl Options {
    /// Whether the party at this position in the list of a role takes part today.
    pub fn is_present(&self, role: Role, index: usize) -> bool {
        match role {
            Role::Rep => !self.without_reps.contains(&RepId::new(index)),
            Role::Customer => !self.without_customers.contains(&CustomerId::new(index)),
            Role::Station => !self.without_stations.contains(&StationId::new(index)),
            Role::Office => true,
        }
    }

    /// The positions of all in a role who take part today, in the roster's order.
    pub fn present(&self, roster: &Roster, role: Role) -> impl Iterator<Item = usize> {
        (0..roster.count(role)).filter(move |&index| self.is_present(role, index))
    }

    /// How many customers this rep may visit: 0, 1 or 2.
    pub fn carries_of(&self, rep: &Rep) -> u8 {
        rep.carries.unwrap_or(self.carries).min(limits::PICKUPS)
    }

    /// Whether a rep who takes part today may visit two customers. The travel times must then
    /// include those between customers.
    pub fn allows_second_pickups(&self, roster: &Roster) -> bool {
        self.present(roster, Role::Rep)
            .any(|rep| self.carries_of(&roster.reps[rep]) > 1)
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
