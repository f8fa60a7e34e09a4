//! Judges a plan that someone else made.

use std::collections::{BTreeMap, BTreeSet};

use acm_model::{Assignment, CustomerId, Duration, Obstacle, Plan, Reason, RepId, Roster, TravelTimes, Unserved};

use crate::morning::{Morning, check_ids, name_order};
use crate::{Change, Error, Options, changes, plan};

/// What [`check`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// The plan as it was given, with every time worked out anew. A rep whose pickup has no route
    /// drives direct, and one with several customers visits the first by name.
    pub plan: Plan,
    /// Every rule that it breaks.
    pub violations: Vec<Violation>,
    /// A best plan; of those, one that is closest to the given plan.
    pub best: Plan,
    /// How much longer the given plan takes; `None` unless it serves the same numbers as the best,
    /// each customer once. It is negative if breaking a rule, or being unfair, saves time.
    pub gap: Option<Duration>,
    /// What turns the given plan into the best.
    pub changes: Vec<Change>,
}

/// A broken rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Violation {
    /// This rep may not serve this customer so.
    Barred(RepId, CustomerId, Obstacle),
    /// This customer is visited more than once, by these reps.
    ServedTwice(CustomerId, Vec<RepId>),
    /// This rep visits more than one customer: these.
    TwoCustomers(RepId, Vec<CustomerId>),
    /// This customer is left out today, and is visited all the same.
    CustomerAbsent(CustomerId),
    /// More customers could be served, at the highest priority where the plan falls short.
    TooFew {
        /// That priority.
        priority: i64,
        /// How many of it the plan serves.
        served: usize,
        /// How many of it can be served.
        possible: usize,
    },
}

/// Recomputes the plan that `assignments` describe, lists the rules that it breaks and compares it
/// with the best. A rep who is not listed drives direct. [`Options::keep`] plays no part.
pub fn check(
    roster: &Roster,
    times: &TravelTimes,
    options: &Options,
    assignments: &[Assignment],
) -> Result<Verdict, Error> {
    let morning = Morning::new(roster, times, options)?;
    check_ids(roster, assignments, "the plan")?;
    let mut assignments = assignments.to_vec();
    assignments.sort_by_key(|it| (name_order(&roster[it.rep].party.name), name_order(&roster[it.customer].party.name)));

    let mut violations = repeats(&assignments);
    let mut trips = BTreeMap::new();
    for &assignment in &assignments {
        let Assignment { rep, customer, .. } = assignment;
        let (trip, obstacles) = morning.attempt(assignment);
        violations.extend(obstacles.into_iter().map(|obstacle| Violation::Barred(rep, customer, obstacle)));
        violations.extend(options.without_customers.contains(&customer).then_some(Violation::CustomerAbsent(customer)));
        trips.entry(rep).or_insert(trip);
    }
    let listed: BTreeSet<CustomerId> = assignments.iter().map(|it| it.customer).collect();
    let mut given = Plan::default();
    given.trips =
        morning.reps.iter().filter_map(|rep| trips.remove(rep).flatten().or_else(|| morning.commute(*rep))).collect();
    given.unserved = morning
        .customers
        .iter()
        .filter(|it| !listed.contains(it))
        .map(|&it| Unserved::new(it, Reason::NotListed))
        .collect();
    given.unserved.sort_by_key(|it| name_order(&roster[it.customer].party.name));
    given.stranded.clone_from(&morning.stranded);

    let best =
        plan(roster, times, &Options { keep: assignments.clone(), change_cost: Duration::ZERO, ..options.clone() })?;
    let (driven, wanted) = (given.assignments(), best.assignments());
    let possible = by_priority(roster, wanted.iter().map(|it| it.customer));
    let served = by_priority(roster, listed.difference(&options.without_customers).copied());
    let count = |counts: &BTreeMap<i64, usize>, priority| counts.get(&priority).copied().unwrap_or(0);
    let counts =
        possible.keys().rev().map(|&priority| (priority, count(&served, priority), count(&possible, priority)));
    let first_difference = counts.into_iter().find(|(_, served, possible)| served != possible);
    if let Some((priority, served, possible)) = first_difference.filter(|(_, served, possible)| served < possible) {
        violations.push(Violation::TooFew { priority, served, possible });
    }

    let comparable = served == possible && driven.len() == assignments.len() && driven.len() == wanted.len();
    let gap = comparable.then(|| given.total() - best.total());
    // A station that is as good as the best one needs no change.
    let equal: BTreeSet<RepId> = (given.trips.iter().zip(&best.trips))
        .filter(|(ours, theirs)| ours.arrives == theirs.arrives)
        .map(|(ours, _)| ours.rep)
        .filter(|&rep| !violations.iter().any(|it| matches!(it, Violation::Barred(barred, ..) if *barred == rep)))
        .collect();
    assignments.iter_mut().filter(|it| equal.contains(&it.rep)).for_each(|it| it.station = None);
    Ok(Verdict { changes: changes(roster, &assignments, &wanted), plan: given, violations, best, gap })
}

/// Customers and reps who stand in the plan more than once.
fn repeats(assignments: &[Assignment]) -> Vec<Violation> {
    let (mut reps_of, mut customers_of) = (BTreeMap::<_, Vec<_>>::new(), BTreeMap::<_, Vec<_>>::new());
    for it in assignments {
        reps_of.entry(it.customer).or_default().push(it.rep);
        customers_of.entry(it.rep).or_default().push(it.customer);
    }
    let mut violations = Vec::new();
    for it in assignments {
        let (reps, customers) = (reps_of.remove(&it.customer), customers_of.remove(&it.rep));
        violations.extend(reps.filter(|all| all.len() > 1).map(|all| Violation::ServedTwice(it.customer, all)));
        violations.extend(customers.filter(|all| all.len() > 1).map(|all| Violation::TwoCustomers(it.rep, all)));
    }
    violations
}

fn by_priority(roster: &Roster, customers: impl Iterator<Item = CustomerId>) -> BTreeMap<i64, usize> {
    let mut counts = BTreeMap::new();
    customers.for_each(|customer| *counts.entry(roster[customer].priority).or_default() += 1);
    counts
}
