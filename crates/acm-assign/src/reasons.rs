//! Finds out why each unserved customer is unserved.

use std::collections::HashMap;
use std::sync::Arc;

use acm_model::{Assignment, CustomerId, Miss, Reason, RepId, StationId, Unserved};
use fixedbitset::FixedBitSet;
use rayon::prelude::*;

use crate::matching::{BARRED, Costs};
use crate::morning::{Morning, name_order};
use crate::nearest::nearest_miss;

/// `chosen` gives each customer's rep and `served_by` each rep's customer, as positions in `detours`.
pub(crate) fn explain(
    morning: &Morning,
    detours: &Costs,
    chosen: &[Option<usize>],
    served_by: &[Option<usize>],
) -> Vec<Unserved> {
    let rows: Vec<usize> = (0..chosen.len())
        .filter(|&row| chosen[row].is_none())
        .collect();
    if rows.is_empty() {
        return Vec::new();
    }
    let allowed = detours.allowed(BARRED - 1);
    let free = || (0..served_by.len()).filter(|&column| served_by[column].is_none());

    // Many customers share one shortage, which is worked out and stored once.
    let (mut by_allowed, mut by_contested) = (HashMap::new(), HashMap::new());
    for &row in rows.iter().filter(|&&row| !allowed[row].is_clear()) {
        by_allowed.entry(&allowed[row]).or_insert_with(|| {
            let contested = contested_reps(&allowed, served_by, row);
            by_contested
                .entry(contested)
                .or_insert_with_key(|reps| shortage(morning, &allowed, reps))
                .clone()
        });
    }
    let unserved = |&row: &usize| {
        let customer = morning.customers[row];
        let reason = match by_allowed.get(&allowed[row]).cloned() {
            Some((customers, reps)) => Reason::Shortage {
                customers,
                reps,
                nearest: nearest_miss(morning, customer, free()),
            },
            None => why_barred(morning, customer),
        };
        Unserved::new(customer, reason)
    };
    rows.par_iter().map(unserved).collect()
}

/// The reps who could serve `row`, those who could take over from them, and so on. All are busy,
/// or the plan could serve one more.
fn contested_reps(allowed: &[FixedBitSet], served_by: &[Option<usize>], row: usize) -> FixedBitSet {
    let mut reps = allowed[row].clone();
    let mut pending: Vec<usize> = reps.ones().collect();
    while let Some(rep) = pending.pop() {
        if let Some(rival) = served_by[rep].filter(|&rival| !allowed[rival].is_subset(&reps)) {
            pending.extend(allowed[rival].difference(&reps));
            reps.union_with(&allowed[rival]);
        }
    }
    reps
}

/// All customers who depend on `reps` alone, and those reps.
fn shortage(
    morning: &Morning,
    allowed: &[FixedBitSet],
    reps: &FixedBitSet,
) -> (Arc<[CustomerId]>, Arc<[RepId]>) {
    let dependent = morning
        .customers
        .iter()
        .zip(allowed)
        .filter(|(_, own)| own.is_subset(reps) && !own.is_clear());
    let mut customers: Vec<CustomerId> = dependent.map(|(&customer, _)| customer).collect();
    customers.sort_by_key(|&customer| name_order(&morning.roster[customer].party.name));
    (
        customers.into(),
        reps.ones().map(|column| morning.reps[column]).collect(),
    )
}

fn why_barred(morning: &Morning, customer: CustomerId) -> Reason {
    let times = morning.times;
    let comes = |rep: &RepId| {
        times
            .home_to_customer
            .get(rep.index(), customer.index())
            .is_some()
    };
    let takes = |station: &StationId| {
        times
            .customer_to_station
            .get(customer.index(), station.index())
            .is_some()
    };
    let tied = morning.roster[customer].rep;
    if morning.stations.is_empty() {
        Reason::NoStations
    } else if tied.is_none() && !morning.reps.is_empty() && !morning.reps.iter().any(comes) {
        Reason::Unreachable
    } else if !morning.stations.iter().any(takes) {
        Reason::NoWayOn
    } else if let Some(rep) = tied {
        Reason::Barred(Miss::new(
            rep,
            morning.attempt(Assignment::new(rep, customer, None)).1,
        ))
    } else {
        nearest_miss(morning, customer, 0..morning.reps.len())
            .map_or(Reason::NoReps, Reason::Barred)
    }
}
