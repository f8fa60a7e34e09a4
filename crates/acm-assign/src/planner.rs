//! From travel times to the best plan.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};

use acm_model::{Assignment, CustomerId, Duration, Plan, RepId, Roster, TravelTimes};
use rayon::prelude::*;

use crate::detours::detours;
use crate::matching::{self, BARRED, Costs, MAX_COST};
use crate::morning::{Morning, name_order};
use crate::{Error, Objective, Options, reasons};

/// The best plan. Its aims, in order:
///
/// 1. Serve the most customers of the highest priority, then of the next, and so on.
/// 2. With [`Objective::Fair`], the smallest worst detour.
/// 3. The smallest total time, plus the cost of changes to [`Options::keep`].
///
/// Every other rule only bars or prices one rep-customer pair, so the plan is exactly optimal.
pub fn plan(roster: &Roster, times: &TravelTimes, options: &Options) -> Result<Plan, Error> {
    let morning = Morning::new(roster, times, options)?;
    let (detours, priorities) = (detours(&morning), morning.priorities());
    let mut costs = Cow::Borrowed(&detours);
    if options.objective == Objective::Fair {
        costs.to_mut().bar_above(matching::lowest_ceiling(&detours, &priorities));
    }
    if !options.keep.is_empty() {
        favour_kept_pairs(&morning, costs.to_mut());
    }
    let chosen = matching::best(&costs, &priorities);
    Ok(write_out(&morning, &detours, &chosen))
}

/// A charge for losing one's rep, to another or to nobody, is a discount for keeping them.
fn favour_kept_pairs(morning: &Morning, costs: &mut Costs) {
    let rows: HashMap<_, _> = morning.customers.iter().copied().zip(0..).collect();
    let columns: HashMap<_, _> = morning.reps.iter().copied().zip(0..).collect();
    let cell = |kept: &Assignment| Some((*rows.get(&kept.customer)?, *columns.get(&kept.rep)?));
    let kept: BTreeSet<(usize, usize)> = morning.options.keep.iter().filter_map(cell).collect();

    // In a finer unit, one more step of discount settles exact ties for fewer changes and no more.
    let (discount, finer) = (morning.options.change_cost.tenths(), kept.len() as i64 + 1);
    let (least, most) = costs.range();
    let fits = (i64::from(most.abs().max(least.abs())) + discount + 1) * finer <= MAX_COST;
    let (scale, tie_break) = if fits { (finer, 1) } else { (1, 0) };
    costs.update(|cost| cost * scale as i32);
    for (row, column) in kept {
        let cost = &mut costs.row_mut(row)[column];
        if *cost != BARRED {
            *cost -= (discount * scale + tie_break) as i32;
        }
    }
}

/// Turns each customer's column into trips, backups and reasons.
fn write_out(morning: &Morning, detours: &Costs, chosen: &[Option<usize>]) -> Plan {
    let mut served_by = vec![None; morning.reps.len()];
    chosen.iter().enumerate().for_each(|(row, column)| column.iter().for_each(|&column| served_by[column] = Some(row)));
    let free: Vec<usize> = (0..served_by.len()).filter(|&column| served_by[column].is_none()).collect();

    let trip = |(column, &rep): (usize, &RepId)| {
        let Some(row) = served_by[column] else { return morning.commute(rep) };
        let mut trip = morning.attempt(Assignment::new(rep, morning.customers[row], None)).0?;
        let costs = detours.row(row);
        let backup = free.iter().copied().min_by_key(|&other| costs[other]).filter(|&other| costs[other] != BARRED);
        let extra = |other: usize| Duration::from_tenths(i64::from(costs[other]) - i64::from(costs[column]));
        trip.pickup.as_mut()?.backup = backup.map(|other| (morning.reps[other], extra(other)));
        Some(trip)
    };
    let trips = morning.reps.par_iter().enumerate().with_min_len(64).map(trip);

    let mut plan = Plan::default();
    plan.trips = trips.map(|trip| trip.expect("a pair with a cost has a route")).collect();
    plan.unserved = reasons::explain(morning, detours, chosen, &served_by);
    plan.unserved.sort_by_key(|it| name_order(&morning.roster[it.customer].party.name));
    plan.stranded.clone_from(&morning.stranded);
    plan
}

/// A customer whose pickup differs between two plans.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// Who it is.
    pub customer: CustomerId,
    /// Their pickup in the earlier plan, if they had one.
    pub before: Option<Assignment>,
    /// Their pickup in the later plan, if they have one.
    pub after: Option<Assignment>,
}

/// The customers who get another rep in `after`, or another station than `before` names, by name.
pub fn changes(roster: &Roster, before: &[Assignment], after: &[Assignment]) -> Vec<Change> {
    let by_customer = |plan: &[Assignment]| HashMap::<_, _>::from_iter(plan.iter().rev().map(|it| (it.customer, *it)));
    let (before, after) = (by_customer(before), by_customer(after));
    let mut changes: Vec<Change> = (0..roster.customers.len())
        .map(CustomerId::new)
        .map(|customer| Change {
            customer,
            before: before.get(&customer).copied(),
            after: after.get(&customer).copied(),
        })
        .filter(|change| match (change.before, change.after) {
            (Some(old), Some(new)) => old.rep != new.rep || (old.station.is_some() && old.station != new.station),
            (old, new) => old != new,
        })
        .collect();
    changes.sort_by_key(|change| name_order(&roster[change.customer].party.name));
    changes
}
