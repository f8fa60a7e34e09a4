//! Judges a plan that someone else made.

mod replay;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use acm_model::{Assignment, CustomerId, Duration, Plan, Reason, Role, Roster, TravelTimes, Trip};

use self::replay::{Replay, in_driving_order};
use crate::changes::{Change, changes};
use crate::error::Error;
use crate::morning::Morning;
use crate::options::{Objective, Options};
use crate::planner::best_plan;
use crate::validation::check_ids;
use crate::violation::Violation;

/// What [`check`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// The plan as it was given, with every time worked out anew. A rep whose pickup has no route
    /// drives direct. One with too many customers visits the first: by name if they carry one, and
    /// as listed if they carry two. A customer whom it does not list, and whom the best plan leaves
    /// out too, has the reason that it gives.
    pub plan: Plan,
    /// Every rule that it breaks.
    pub violations: Vec<Violation>,
    /// The best plan found. It is the given plan if that is as good, and otherwise stays close to
    /// it as far as [`Options::keep`] settles ties.
    pub best: Plan,
    /// How much longer the given plan takes; `None` unless it serves the same numbers as the best,
    /// each customer once. It is negative if breaking a rule, or being unfair, saves time.
    pub gap: Option<Duration>,
    /// What turns the given plan into the best.
    pub changes: Vec<Change>,
}

/// Recomputes the plan that `assignments` describe, lists the rules that it breaks and compares it
/// with the best. A rep who is not listed drives direct, and a rep's two pickups are driven in the
/// order listed. [`Options::keep`] plays no part.
pub fn check(
    roster: &Roster,
    times: &TravelTimes,
    options: &Options,
    assignments: &[Assignment],
) -> Result<Verdict, Error> {
    check_ids(roster, assignments, "the plan")?;
    let mut options = options.clone();
    options.keep.clear();
    // Changes that cost nothing still settle ties, so the best plan is the one closest to this.
    options.keep = in_driving_order(&Morning::new(roster, times, &options)?, assignments);
    options.change_cost = Duration::ZERO;
    let (morning, listed) = (Morning::new(roster, times, &options)?, &options.keep);

    let Replay {
        mut plan,
        mut violations,
    } = Replay::new(&morning, listed);
    let best = best_plan(&morning, &mut |_| {})?;
    borrow_reasons(&mut plan, &best);

    let wanted = best.assignments();
    let difference = first_difference(&morning, listed, &wanted);
    if let Some(tier) = difference
        && tier.served < tier.possible
    {
        violations.push(Violation::TooFew {
            priority: tier.priority,
            served: tier.served,
            possible: tier.possible,
        });
    }
    let is_comparable = difference.is_none()
        && listed.len() == wanted.len()
        && plan.assignments().len() == wanted.len();
    let gap = is_comparable.then(|| plan.total() - best.total());
    if is_comparable && violations.is_empty() {
        borrow_proof(&mut plan, &best, &options);
    }
    Ok(Verdict {
        changes: changes(roster, listed, &wanted),
        plan,
        violations,
        best,
        gap,
    })
}

/// The trips that `assignments` describe, one for each rep who drives, whatever rules they break.
pub fn drive(
    roster: &Roster,
    times: &TravelTimes,
    options: &Options,
    assignments: &[Assignment],
) -> Result<Vec<Trip>, Error> {
    check_ids(roster, assignments, "the plan")?;
    let morning = Morning::new(roster, times, options)?;
    let listed = in_driving_order(&morning, assignments);
    Ok(Replay::new(&morning, &listed).plan.trips)
}

/// Whom the best plan cannot serve either gets the reason that it gives.
fn borrow_reasons(given: &mut Plan, best: &Plan) {
    let mut reasons = BTreeMap::new();
    for unserved in &best.unserved {
        reasons.insert(unserved.customer, &unserved.reason);
    }
    for unserved in &mut given.unserved {
        if unserved.reason == Reason::NotListed
            && let Some(&reason) = reasons.get(&unserved.customer)
        {
            unserved.reason = reason.clone();
            // A nearest miss is among the free reps of the best plan, not of this one.
            if let Reason::Shortage { nearest, .. } | Reason::RepsBusy { nearest, .. } =
                &mut unserved.reason
            {
                *nearest = None;
            }
        }
    }
}

/// What is proved of the best plan also bounds a lawful one that serves as many, unless that one
/// is less fair.
fn borrow_proof(given: &mut Plan, best: &Plan, options: &Options) {
    given.proof.served_is_proved = best.proof.served_is_proved;
    let is_fair = options.objective == Objective::Fair;
    if !is_fair || given.worst_detour() == best.worst_detour() {
        given.proof = best.proof;
        given.proof.gap = given.total() - best.proof.bound;
    }
}

/// The customers of one priority.
#[derive(Clone, Copy, Default)]
struct Tier {
    priority: i64,
    /// How many the given plan lists.
    served: usize,
    /// How many the best plan serves.
    possible: usize,
}

/// The highest priority of which the two plans serve different numbers.
fn first_difference(morning: &Morning, listed: &[Assignment], best: &[Assignment]) -> Option<Tier> {
    let priorities_in = |plan: &[Assignment]| {
        let customers: BTreeSet<CustomerId> = plan.iter().map(|it| it.customer).collect();
        customers
            .into_iter()
            .filter(|it| morning.options.is_present(Role::Customer, it.index()))
            .map(|it| morning.roster[it].priority)
    };
    let mut tiers = BTreeMap::<Reverse<i64>, Tier>::new();
    for priority in priorities_in(listed) {
        tiers.entry(Reverse(priority)).or_default().served += 1;
    }
    for priority in priorities_in(best) {
        tiers.entry(Reverse(priority)).or_default().possible += 1;
    }
    let (Reverse(priority), tier) = tiers.into_iter().find(|(_, it)| it.served != it.possible)?;
    Some(Tier { priority, ..tier })
}
