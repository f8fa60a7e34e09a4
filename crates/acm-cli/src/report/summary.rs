//! The figures that every report begins with.

use std::collections::BTreeSet;
use std::fmt;

use acm_model::{Clock, Duration, Plan, StationId, Trip};

use super::who::Who;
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
    pub(super) fn new(plan: &Plan) -> Self {
        let trips = &plan.trips;
        // An edited plan may visit a customer twice.
        let pickups = trips.iter().flat_map(Trip::pickups);
        let served: BTreeSet<_> = pickups.map(|pickup| pickup.customer).collect();
        Self {
            average: plan.average_arrival(),
            latest: trips.iter().map(|trip| trip.arrives).max(),
            served: served.len(),
            customers: served.len() + plan.unserved.len(),
            reps: trips.len(),
            extra_driving: trips.iter().map(|trip| trip.driving() - trip.direct).sum(),
            worst_detour: plan.worst_detour(),
        }
    }
}

/// How many computers a station gets. It prints as `3`, `3 of 5` or `5 of 5, full`.
pub(super) struct Load<'a> {
    pub(super) station: Who<'a>,
    pub(super) computers: u32,
    pub(super) capacity: Option<u32>,
}

impl<'a> Load<'a> {
    /// One for each station that is open today or gets a computer, by name.
    pub(super) fn of_stations(day: &'a Day, plan: &Plan) -> Vec<Self> {
        let stations = &day.roster().stations;
        let mut counts = vec![0; stations.len()];
        for pickup in plan.trips.iter().flat_map(Trip::pickups) {
            counts[pickup.station.index()] += 1;
        }
        let mut loads = Vec::new();
        for (index, computers) in counts.into_iter().enumerate() {
            let station = Who::station(day, StationId::new(index));
            if computers > 0 || station.takes_part(day) {
                loads.push(Self {
                    station,
                    computers,
                    capacity: stations[index].capacity,
                });
            }
        }
        loads.sort_by_key(|load| load.station.name());
        loads
    }

    pub(super) fn is_over(&self) -> bool {
        self.capacity.is_some_and(|room| self.computers > room)
    }
}

impl fmt::Display for Load<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let computers = self.computers;
        match self.capacity {
            None => write!(f, "{computers}"),
            Some(room) if computers < room => write!(f, "{computers} of {room}"),
            Some(room) if computers == room => write!(f, "{computers} of {room}, full"),
            Some(room) => write!(f, "{computers} of {room}, {} too many", computers - room),
        }
    }
}
