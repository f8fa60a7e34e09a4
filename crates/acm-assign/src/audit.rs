//! Judges a plan that someone else made.

use std::collections::{BTreeMap, BTreeSet};

use acm_model::{
    Assignment, CustomerId, Duration, Obstacle, Plan, Reason, RepId, Roster, TravelTimes, Unserved,
};

use crate::morning::{Morning, check_ids, name_order};
use crate::planner::best_plan;
use crate::{Change, Error, Options, changes};

/// What [`check`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// The plan as it was given, with every time worked out anew. A rep whose pickup has no route
    /// drives direct, and one with several customers visits the first by name. A customer whom it
    /// does not list, and whom the best plan leaves out too, has the reason that it gives.
    pub plan: Plan,
    /// Every rule that it breaks.
    pub violations: Vec<Violation>,
    /// A best plan; of those, one that is closest to the given plan, as [`Options::keep`] settles ties.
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
    check_ids(roster, assignments, "the plan")?;
    let mut keep = assignments.to_vec();
    keep.sort_by_key(|it| {
        let station = it
            .station
            .map(|station| name_order(&roster[station].party.name));
        (
            name_order(&roster[it.rep].party.name),
            name_order(&roster[it.customer].party.name),
            station,
        )
    });
    // Changes that cost nothing still settle ties, so the best plan is the one closest to this.
    let options = Options {
        keep,
        change_cost: Duration::ZERO,
        ..options.clone()
    };
    let (morning, listed) = (Morning::new(roster, times, &options)?, &options.keep);
    let (mut given, mut violations) = replay(&morning, listed);
    let best = best_plan(&morning);
    // Whom the best plan cannot serve either keeps the reason that it gives.
    let reasons: BTreeMap<_, _> = best
        .unserved
        .iter()
        .map(|it| (it.customer, &it.reason))
        .collect();
    for unserved in given
        .unserved
        .iter_mut()
        .filter(|it| it.reason == Reason::NotListed)
    {
        match reasons.get(&unserved.customer) {
            // Its nearest miss is among the free reps of the best plan, not of this one.
            Some(Reason::Shortage {
                customers, reps, ..
            }) => {
                unserved.reason = Reason::Shortage {
                    customers: customers.clone(),
                    reps: reps.clone(),
                    nearest: None,
                };
            }
            Some(&reason) => unserved.reason = reason.clone(),
            None => {}
        }
    }

    let wanted = best.assignments();
    let counts = served_and_possible(&morning, listed, &wanted);
    let difference = counts
        .into_iter()
        .rev()
        .find(|(_, [served, possible])| served != possible);
    if let Some((priority, [served, possible])) =
        difference.filter(|(_, [served, possible])| served < possible)
    {
        violations.push(Violation::TooFew {
            priority,
            served,
            possible,
        });
    }
    let comparable =
        difference.is_none() && [listed.len(), given.assignments().len()] == [wanted.len(); 2];
    let gap = comparable.then(|| given.total() - best.total());
    Ok(Verdict {
        changes: changes(roster, listed, &wanted),
        plan: given,
        violations,
        best,
        gap,
    })
}

/// The plan that `listed` describes, and what its pickups break.
fn replay(morning: &Morning, listed: &[Assignment]) -> (Plan, Vec<Violation>) {
    let (mut violations, mut trips, mut visited) =
        (repeats(listed), BTreeMap::new(), BTreeSet::new());
    for copies in listed.chunk_by(|a, b| a == b) {
        let Assignment { rep, customer, .. } = copies[0];
        let (trip, obstacles) = morning.attempt(copies[0]);
        violations.extend(
            obstacles
                .into_iter()
                .map(|obstacle| Violation::Barred(rep, customer, obstacle)),
        );
        if visited.insert(customer) && morning.options.without_customers.contains(&customer) {
            violations.push(Violation::CustomerAbsent(customer));
        }
        trips.entry(rep).or_insert(trip);
    }
    let mut plan = Plan::default();
    let trip = |rep: &RepId| {
        trips
            .remove(rep)
            .flatten()
            .or_else(|| morning.commute(*rep))
    };
    plan.trips = morning.reps.iter().filter_map(trip).collect();
    let served = BTreeSet::from_iter(plan.assignments().iter().map(|it| it.customer));
    let reason = |customer| {
        if visited.contains(&customer) {
            Reason::NotDriven
        } else {
            Reason::NotListed
        }
    };
    let others = morning
        .customers
        .iter()
        .filter(|customer| !served.contains(customer));
    plan.unserved = others
        .map(|&customer| Unserved::new(customer, reason(customer)))
        .collect();
    plan.unserved
        .sort_by_key(|it| name_order(&morning.roster[it.customer].party.name));
    plan.stranded.clone_from(&morning.stranded);
    (plan, violations)
}

/// Customers and reps who stand in the plan more than once.
fn repeats(listed: &[Assignment]) -> Vec<Violation> {
    let (mut reps_of, mut customers_of) =
        (BTreeMap::<_, Vec<_>>::new(), BTreeMap::<_, Vec<_>>::new());
    for it in listed {
        reps_of.entry(it.customer).or_default().push(it.rep);
        customers_of.entry(it.rep).or_default().push(it.customer);
    }
    // A line that stands twice serves its customer twice, but gives its rep no second one.
    customers_of.values_mut().for_each(Vec::dedup);
    let mut violations = Vec::new();
    for it in listed {
        let (reps, customers) = (reps_of.remove(&it.customer), customers_of.remove(&it.rep));
        violations.extend(
            reps.filter(|all| all.len() > 1)
                .map(|all| Violation::ServedTwice(it.customer, all)),
        );
        violations.extend(
            customers
                .filter(|all| all.len() > 1)
                .map(|all| Violation::TwoCustomers(it.rep, all)),
        );
    }
    violations
}

/// For each priority, how many of today's customers stand in each of the two plans.
fn served_and_possible(
    morning: &Morning,
    listed: &[Assignment],
    best: &[Assignment],
) -> BTreeMap<i64, [usize; 2]> {
    let mut counts = BTreeMap::<_, [usize; 2]>::new();
    for (which, plan) in [listed, best].into_iter().enumerate() {
        let customers = BTreeSet::from_iter(plan.iter().map(|it| it.customer));
        for &customer in customers.difference(&morning.options.without_customers) {
            counts.entry(morning.roster[customer].priority).or_default()[which] += 1;
        }
    }
    counts
}
