//! The figures that every report begins with.

use std::collections::BTreeSet;

use acm_model::{Clock, Duration, Plan};

use crate::day::Day;

pub(super) struct Summary {
    pub(super) average: Option<Clock>,
    pub(super) latest: Option<Clock>,
    pub(super) served: usize,
    pub(super) customers: usize,
    pub(super) reps: usize,
    /// What the pickups add on the road, without stops and waits.
    pub(super) extra_driving: Duration,
    pub(super) worst_detour: Option<Duration>,
}

impl Summary {
    pub(super) fn new(day: &Day, plan: &Plan) -> Self {
        let trips = &plan.trips;
        let served =
            BTreeSet::from_iter(trips.iter().flat_map(|it| &it.pickup).map(|it| it.customer));
        Self {
            average: plan.average_arrival(),
            latest: trips.iter().map(|trip| trip.arrives).max(),
            served: served.len(),
            customers: day.roster.customers.len() - day.options.without_customers.len(),
            reps: trips.len(),
            extra_driving: trips.iter().map(|trip| trip.driving() - trip.direct).sum(),
            worst_detour: plan.worst_detour(),
        }
    }
}

/// A clock, or dashes where nobody drives.
pub(super) fn clock_or_dashes(clock: Option<Clock>) -> String {
    clock.map_or_else(|| "--:--".into(), |clock| clock.to_string())
}
