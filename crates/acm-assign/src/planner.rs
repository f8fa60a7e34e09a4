//! From travel times to the best plan.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};

use acm_model::{Assignment, Backup, Duration, Plan, RepId, Role, Roster, TravelTimes};
use rayon::prelude::*;

use crate::detours::detours;
use crate::matching::{self, BARRED, Costs, MAX_COST};
use crate::morning::{Morning, name_order};
use crate::{Error, Objective, Options, packing, reasons};

/// The best plan. Its aims, in order:
///
/// 1. Serve the most customers of the highest priority, then of the next, and so on.
/// 2. With [`Objective::Fair`], the smallest worst detour.
/// 3. The smallest total time, plus the cost of changes to [`Options::keep`].
///
/// Every other rule only bars or prices one rep-customer pair, so the plan is exactly optimal.
pub fn plan(roster: &Roster, times: &TravelTimes, options: &Options) -> Result<Plan, Error> {
    plan_with_progress(roster, times, options, |_| {})
}

/// As [`plan`]. During a long search, `progress` hears the share of the effort that is spent, from
/// 0 to 1.
pub fn plan_with_progress(
    roster: &Roster,
    times: &TravelTimes,
    options: &Options,
    _progress: impl FnMut(f64),
) -> Result<Plan, Error> {
    Ok(best_plan(&Morning::new(roster, times, options)?))
}

/// Refuses a morning with too many reps or customers for second pickups, before any travel time is
/// worked out.
pub fn check_size(roster: &Roster, options: &Options) -> Result<(), Error> {
    if options.allows_second_pickups(roster) {
        let count = |role| options.present(roster, role).count();
        packing::check_size(count(Role::Rep), count(Role::Customer), true)?;
    }
    Ok(())
}

pub(crate) fn best_plan(morning: &Morning) -> Plan {
    let (detours, priorities, options) = (detours(morning), morning.priorities(), morning.options);
    let mut costs = Cow::Borrowed(&detours);
    if options.objective == Objective::Fair {
        costs
            .to_mut()
            .bar_above(matching::lowest_ceiling(&detours, &priorities));
    }
    if !options.keep.is_empty() {
        favour_kept_pairs(morning, costs.to_mut());
    }
    let chosen = matching::best(&costs, &priorities);
    write_out(morning, &detours, &chosen)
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
    chosen.iter().enumerate().for_each(|(row, column)| {
        column
            .iter()
            .for_each(|&column| served_by[column] = Some(row))
    });
    let free: Vec<usize> = (0..served_by.len())
        .filter(|&column| served_by[column].is_none())
        .collect();
    let earlier: HashMap<_, _> = morning
        .options
        .keep
        .iter()
        .map(|it| ((it.rep, it.customer), *it))
        .collect();

    let trip = |(column, &rep): (usize, &RepId)| {
        let Some(row) = served_by[column] else {
            return morning.commute(rep);
        };
        let customer = morning.customers[row];
        let quickest = morning.attempt(Assignment::new(rep, customer, None)).0?;
        let mut trip = match earlier
            .get(&(rep, customer))
            .map(|&kept| morning.attempt(kept))
        {
            Some((Some(kept), obstacles))
                if obstacles.is_empty() && kept.arrives == quickest.arrives =>
            {
                kept
            }
            _ => quickest,
        };
        let costs = detours.row(row);
        let backup = free
            .iter()
            .copied()
            .min_by_key(|&other| costs[other])
            .filter(|&other| costs[other] != BARRED);
        let extra = |other: usize| {
            Duration::from_tenths(i64::from(costs[other]) - i64::from(costs[column]))
        };
        trip.pickup.as_mut()?.backup =
            backup.map(|other| Backup::new(morning.reps[other], extra(other)));
        Some(trip)
    };
    let trips = morning
        .reps
        .par_iter()
        .enumerate()
        .with_min_len(64)
        .map(trip);

    let mut plan = Plan::default();
    plan.trips = trips
        .map(|trip| trip.expect("a pair with a cost has a route"))
        .collect();
    plan.unserved = reasons::explain(morning, detours, chosen, &served_by);
    plan.unserved
        .sort_by_key(|it| name_order(&morning.roster[it.customer].party.name));
    plan.stranded.clone_from(&morning.stranded);
    plan.proof.served_is_proved = true;
    plan.proof.ceiling_is_proved = true;
    plan.proof.bound = plan.total();
    plan
}
