//! Says why each customer whom a plan with two pickups or full stations leaves out is unserved.

use acm_model::{Reason, Trip, Unserved};
use rayon::prelude::*;

use super::catalogue::Catalogue;
use super::limits::Candidate;
use crate::nearest::nearest_miss;
use crate::reasons::why_barred;

/// `trips` are those of `plan` and of all other drivers. No free rep can simply add a customer.
pub(super) fn explain(catalogue: &Catalogue, plan: &[Candidate], trips: &[Trip]) -> Vec<Unserved> {
    let mut is_served = vec![false; catalogue.limits.customers];
    for customer in plan.iter().flat_map(Candidate::customers) {
        is_served[customer] = true;
    }
    let loads = catalogue.morning.loads(trips);
    let left_out = (0..is_served.len())
        .into_par_iter()
        .filter(|&it| !is_served[it]);
    let explain = |customer: usize| {
        let reason = reason(catalogue, customer, trips, &loads);
        Unserved::new(catalogue.morning.customers[customer], reason)
    };
    left_out.map(explain).collect()
}

fn reason(catalogue: &Catalogue, customer: usize, trips: &[Trip], loads: &[usize]) -> Reason {
    let (morning, id) = (catalogue.morning, catalogue.morning.customers[customer]);
    let reps = 0..catalogue.limits.reps;
    let able: Vec<usize> = reps
        .filter(|&rep| catalogue.can_serve(rep, customer))
        .collect();
    if able.is_empty() {
        return why_barred(morning, id);
    }

    let mut stations = morning.stations_for(catalogue.errand(customer, None));
    let is_full = |it: &acm_model::StationId| !morning.holds(*it, loads[it.index()] + 1);
    if stations.iter().all(is_full) {
        return Reason::StationsFull(stations);
    }
    // If a free rep could go, then only the lack of room stops them.
    let mut is_in_reach = vec![false; morning.stations.len()];
    for &rep in able.iter().filter(|&&rep| trips[rep].pickup.is_none()) {
        for trip in catalogue.trips(rep, customer, None) {
            is_in_reach[trip.station] = true;
        }
    }
    let in_reach = morning.stations.iter().zip(is_in_reach);
    stations = in_reach.filter(|&(_, is)| is).map(|(&it, _)| it).collect();
    if !stations.is_empty() {
        return Reason::StationsFull(stations);
    }

    let free = crate::backups::free_drivers(morning, trips);
    let reps = able.iter().map(|&rep| morning.drivers[rep].rep).collect();
    Reason::reps_busy(reps, nearest_miss(morning, id, free))
}
