//! From travel times to the best plan.

use acm_model::{Plan, Role, Roster, TravelTimes};

use crate::error::Error;
use crate::morning::{Morning, name_order};
use crate::options::Options;
use crate::{one_each, packing};

/// The best plan. Its aims, in order:
///
/// 1. Serve the most customers of the highest priority, then of the next, and so on.
/// 2. With [`Objective::Fair`](crate::Objective::Fair), the smallest worst detour.
/// 3. The smallest total time, plus the cost of changes to [`Options::keep`].
///
/// While each rep takes one pickup and no station fills up, the plan is exactly optimal. Otherwise
/// it is the best that [`Options::effort`] finds, and [`Plan::proof`] says what is proved of it.
pub fn plan(roster: &Roster, times: &TravelTimes, options: &Options) -> Result<Plan, Error> {
    plan_with_progress(roster, times, options, |_| {})
}

/// As [`plan`]. During a long search, `progress` hears the share of the effort that is spent, from
/// 0 to 1.
pub fn plan_with_progress(
    roster: &Roster,
    times: &TravelTimes,
    options: &Options,
    mut progress: impl FnMut(f64),
) -> Result<Plan, Error> {
    best_plan(&Morning::new(roster, times, options)?, &mut progress)
}

/// Refuses a morning with too many reps or customers for second pickups, before any travel time is
/// worked out.
pub fn check_size(roster: &Roster, options: &Options) -> Result<(), Error> {
    if options.allows_second_pickups(roster) {
        let count = |role| options.present(roster, role).count();
        packing::TWO_PICKUPS.check(count(Role::Rep), count(Role::Customer))?;
    }
    Ok(())
}

pub(crate) fn best_plan(morning: &Morning, progress: &mut dyn FnMut(f64)) -> Result<Plan, Error> {
    let (reps, customers) = (morning.drivers.len(), morning.customers.len());
    let mut plan = if morning.has_second_pickups() {
        packing::TWO_PICKUPS.check(reps, customers)?;
        packing::best_plan(morning, progress)
    } else if let Some(plan) = one_each::best_plan(morning) {
        plan
    } else {
        packing::FULL_STATIONS.check(reps, customers)?;
        packing::best_plan(morning, progress)
    };
    plan.unserved
        .sort_by_key(|it| name_order(&morning.roster[it.customer].party.name));
    Ok(plan)
}
