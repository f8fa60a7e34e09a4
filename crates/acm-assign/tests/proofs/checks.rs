//! `check` finds just the broken rules, and its changes lead to the best plan.

use std::collections::BTreeSet;

use acm_assign::model::{CustomerId, Reason, RepId};
use acm_assign::{Assignment, Duration, Verdict, Violation, changes, check};
use fastrand::Rng;
use proptest::prelude::*;

use crate::case::{Case, small};
use crate::oracle::{Drive, pairs};
use crate::reasons::{closest_drive, obstacles};
use crate::seeded;

fn judge(case: &Case, listed: &[Assignment]) -> Verdict {
    check(&case.roster, &case.times, &case.options, listed).unwrap()
}

/// The best plan or any other, with a few lines struck out, exchanged or added.
fn edited(case: &Case, seed: u64) -> Vec<Assignment> {
    let mut rng = Rng::with_seed(seed);
    let mut listed = if rng.bool() {
        case.plan().assignments()
    } else {
        case.any_plan(&mut rng)
    };
    for _ in 0..rng.u8(..3) {
        let (Some(a), Some(b)) = (rng.choice(0..listed.len()), rng.choice(0..listed.len())) else {
            break;
        };
        match rng.u8(..5) {
            0 => _ = listed.remove(a),
            1 => listed.extend(case.any_plan(&mut rng).pop()),
            2 => listed.push(listed[a]),
            _ => (listed[a].rep, listed[b].rep) = (listed[b].rep, listed[a].rep),
        }
    }
    listed
}

fn drive(case: &Case, it: &Assignment) -> Option<Drive> {
    let pair = (it.rep, it.customer);
    it.station.map_or_else(
        || closest_drive(case, pair),
        |station| case.drive(pair, station),
    )
}

fn expected_violations(case: &Case, listed: &[Assignment]) -> Vec<Violation> {
    let mut found = Vec::new();
    for it in listed {
        let barring = obstacles(case, (it.rep, it.customer), drive(case, it).as_ref());
        found.extend(
            barring
                .into_iter()
                .map(|obstacle| Violation::Barred(it.rep, it.customer, obstacle)),
        );
        if case.options.without_customers.contains(&it.customer) {
            found.push(Violation::CustomerAbsent(it.customer));
        }
        let mut reps: Vec<RepId> = listed
            .iter()
            .filter(|line| line.customer == it.customer)
            .map(|it| it.rep)
            .collect();
        reps.sort();
        found.extend((reps.len() > 1).then_some(Violation::ServedTwice(it.customer, reps)));
        let own = BTreeSet::from_iter(
            listed
                .iter()
                .filter(|line| line.rep == it.rep)
                .map(|line| line.customer),
        );
        found.extend((own.len() > 1).then(|| Violation::TwoCustomers(it.rep, Vec::from_iter(own))));
    }
    let visited: Vec<CustomerId> = case
        .customers()
        .into_iter()
        .filter(|&customer| listed.iter().any(|it| it.customer == customer))
        .collect();
    let (served, possible) = (case.served(&visited), case.best_score().served.0);
    if served < possible {
        let at = (0..served.len())
            .find(|&at| served[at] != possible[at])
            .unwrap();
        found.push(Violation::TooFew {
            priority: case.priorities()[at],
            served: served[at],
            possible: possible[at],
        });
    }
    found
}

fn assert_nothing_to_change(verdict: &Verdict) {
    assert_eq!(verdict.violations, []);
    assert_eq!(verdict.gap, Some(Duration::ZERO));
    assert_eq!(verdict.changes, []);
}

fn as_set(violations: &[Violation]) -> BTreeSet<String> {
    violations.iter().map(|it| format!("{it:?}")).collect()
}

proptest! {
    #![proptest_config(seeded(5_000))]

    #[test]
    fn the_best_plan_passes_with_nothing_to_change(mut case in small()) {
        case.options.keep.clear();
        let plan = case.plan();
        let verdict = judge(&case, &plan.assignments());
        assert_nothing_to_change(&verdict);
        prop_assert_eq!(verdict.plan.total(), plan.total());
        prop_assert_eq!(verdict.best, plan);
    }

    #[test]
    fn the_violations_are_just_the_broken_rules(case in small(), seed: u64) {
        let listed = edited(&case, seed);
        let expected = expected_violations(&case, &listed);
        prop_assert_eq!(as_set(&judge(&case, &listed).violations), as_set(&expected));
    }

    #[test]
    fn every_customer_is_on_a_trip_or_else_unserved(case in small(), seed: u64) {
        let listed = edited(&case, seed);
        let plan = judge(&case, &listed).plan;
        for customer in case.customers() {
            let unserved = plan.unserved.iter().find(|it| it.customer == customer);
            let is_served = plan.assignments().iter().any(|it| it.customer == customer);
            prop_assert_eq!(unserved.is_none(), is_served);
            let is_listed = listed.iter().any(|it| it.customer == customer);
            prop_assert!(unserved.is_none_or(|it| (it.reason == Reason::NotDriven) == is_listed));
        }
    }

    #[test]
    fn the_gap_is_measured_to_the_closest_best_plan(mut case in small(), seed: u64) {
        let listed = edited(&case, seed);
        let verdict = judge(&case, &listed);
        let miscounts =
            |it: &Violation| matches!(it, Violation::TooFew { .. } | Violation::ServedTwice(..));
        if verdict.violations.iter().any(miscounts) {
            prop_assert_eq!(verdict.gap, None);
        } else if verdict.violations.is_empty() {
            (case.options.keep, case.options.change_cost) = (listed.clone(), Duration::ZERO);
            let detours: Duration = listed.iter().map(|it| drive(&case, it).unwrap().detour).sum();
            let drivers = case.drivers().into_iter();
            let commutes: Duration = drivers.filter_map(|rep| case.direct(rep)).sum();
            prop_assert_eq!(verdict.plan.total(), commutes + detours);
            prop_assert_eq!(verdict.gap, Some(detours - case.best_score().cost));
            case.assert_best(case.score(&pairs(&verdict.best.assignments())), case.best_score());
        }
    }

    #[test]
    fn the_changes_mend_every_rule_and_close_the_gap(case in small(), seed: u64) {
        let mut listed = edited(&case, seed);
        let verdict = judge(&case, &listed);
        for change in &verdict.changes {
            prop_assert_ne!(change.before, change.after);
            if let Some(before) = change.before {
                listed.remove(listed.iter().position(|&it| it == before).unwrap());
            }
            listed.extend(change.after);
        }
        assert_nothing_to_change(&judge(&case, &listed));
    }

    #[test]
    fn the_order_of_lines_changes_nothing(case in small(), seed: u64) {
        let listed = edited(&case, seed);
        let reversed: Vec<Assignment> = listed.iter().rev().copied().collect();
        prop_assert_eq!(judge(&case, &listed), judge(&case, &reversed));
    }

    #[test]
    fn changes_name_just_the_customers_whose_pickup_differs(case in small()) {
        let (before, after) = (&case.options.keep, &case.plan().assignments());
        let mut differing = Vec::new();
        for customer in (0..case.roster.customers.len()).map(CustomerId::new) {
            let of = |plan: &[Assignment]| plan.iter().copied().find(|it| it.customer == customer);
            let (old, new) = (of(before), of(after));
            if old != new && old != new.map(|new| Assignment::new(new.rep, customer, None)) {
                differing.push((customer, old, new));
            }
        }
        let found = changes(&case.roster, before, after).into_iter();
        let found: Vec<_> = found.map(|it| (it.customer, it.before, it.after)).collect();
        prop_assert_eq!(found, differing);
    }
}
