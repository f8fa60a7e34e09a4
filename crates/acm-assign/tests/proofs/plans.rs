//! Plans are optimal, obey the rules, add up, and depend on names alone.

use acm_assign::model::RepId;
use acm_assign::{Clock, Duration, Objective, Plan, describe_reason};
use fastrand::Rng;
use pathfinding::kuhn_munkres::kuhn_munkres;
use pathfinding::matrix::Matrix;
use proptest::prelude::*;

use crate::case::{Case, sized, small};
use crate::oracle::{Pair, Score, pairs};
use crate::seeded;

/// Every rep and customer of today stands in the plan once, with the right times.
fn assert_sound(case: &Case, plan: &Plan) {
    assert_eq!(
        Vec::from_iter(plan.trips.iter().map(|trip| trip.rep)),
        case.drivers()
    );
    let present = (0..case.roster.reps.len())
        .map(RepId::new)
        .filter(|rep| !case.options.without_reps.contains(rep));
    assert_eq!(
        plan.stranded,
        Vec::from_iter(present.filter(|&rep| case.direct(rep).is_none()))
    );
    let mut customers = Vec::from_iter(plan.assignments().iter().map(|it| it.customer));
    customers.extend(plan.unserved.iter().map(|it| it.customer));
    customers.sort();
    assert_eq!(customers, case.customers());

    for trip in &plan.trips {
        assert_eq!(
            (trip.leaves, Some(trip.direct)),
            (case.leaves(trip.rep), case.direct(trip.rep))
        );
        let Some(pickup) = &trip.pickup else {
            assert_eq!(trip.arrives, trip.leaves + trip.direct);
            continue;
        };
        let drive = case
            .drive((trip.rep, pickup.customer), pickup.station)
            .unwrap();
        assert_eq!(drive.broken, []);
        assert_eq!(
            case.detour((trip.rep, pickup.customer)),
            Some(trip.detour())
        );
        assert_eq!(
            [pickup.collect.begins, pickup.drop.begins, trip.arrives],
            [drive.at_customer, drive.at_station, drive.arrives]
        );
    }
}

/// The best score by one matching with huge weights, and a bisection for the worst detour.
fn score_by_weights(case: &Case) -> Score {
    let (reps, customers, priorities) = (case.drivers(), case.customers(), case.priorities());
    let detours = Matrix::from_fn(customers.len(), reps.len(), |(c, r)| {
        case.detour((reps[r], customers[c]))
    });
    let kept = pairs(&case.options.keep);
    let best_under = |ceiling: Duration| {
        let weights = Matrix::from_fn(
            customers.len(),
            reps.len().max(customers.len()),
            |(c, r)| {
                let Some(detour) = detours
                    .get((c, r))
                    .copied()
                    .flatten()
                    .filter(|&it| it <= ceiling)
                else {
                    return 0;
                };
                let rank = priorities
                    .iter()
                    .filter(|&&it| it < case.roster[customers[c]].priority)
                    .count();
                let keeps = i128::from(kept.contains(&(reps[r], customers[c])));
                let saves = keeps * i128::from(case.options.change_cost.tenths())
                    - i128::from(detour.tenths());
                (1i128 << (64 + 12 * rank)) + (saves << 12) + keeps
            },
        );
        let chosen = kuhn_munkres(&weights)
            .1
            .into_iter()
            .enumerate()
            .filter(|&cell| weights[cell] != 0);
        case.score(
            &chosen
                .map(|(c, r)| (reps[r], customers[c]))
                .collect::<Vec<Pair>>(),
        )
    };
    let average = best_under(Duration::from_tenths(i64::MAX));
    let mut ceilings = Vec::from_iter(detours.values().flatten().copied());
    if case.options.objective == Objective::Average || ceilings.is_empty() {
        return average;
    }
    ceilings.sort();
    ceilings.dedup();
    best_under(
        ceilings[ceilings.partition_point(|&ceiling| best_under(ceiling).served != average.served)],
    )
}

/// All that a reader of the plan sees.
pub(crate) fn in_names(case: &Case, plan: &Plan) -> Vec<String> {
    let (roster, rep) = (&case.roster, |id: RepId| &case.roster[id].party.name);
    let trips = plan.trips.iter().map(|trip| {
        let mut pickup = Vec::new();
        for it in trip.pickups() {
            let backup = it.backup.map(|backup| (rep(backup.rep), backup.extra));
            let (customer, station) = (&roster[it.customer].party, &roster[it.station].party);
            pickup.push(format!("{} {} {backup:?}", customer.name, station.name));
        }
        format!("{} {pickup:?} {:?}", rep(trip.rep), trip.arrives)
    });
    let unserved = plan.unserved.iter().map(|it| {
        format!(
            "{} {}",
            roster[it.customer].party.name,
            describe_reason(roster, it)
        )
    });
    trips
        .chain(unserved)
        .chain(plan.stranded.iter().map(|&id| rep(id).clone()))
        .collect()
}

proptest! {
    #![proptest_config(seeded(10_000))]

    #[test]
    fn no_plan_is_better(case in small()) {
        let plan = case.plan();
        assert_sound(&case, &plan);
        case.assert_best(case.score(&pairs(&plan.assignments())), case.best_score());
    }

    #[test]
    fn a_backup_is_the_best_free_rep(case in small()) {
        let plan = case.plan();
        for trip in &plan.trips {
            let Some(pickup) = &trip.pickup else { continue };
            let free = plan.trips.iter().filter(|other| other.pickup.is_none());
            let offer = |rep| Some((case.detour((rep, pickup.customer))?, rep));
            let best = free.filter_map(|other| offer(other.rep)).min();
            let backup = pickup.backup.map(|it| (it.rep, it.extra));
            prop_assert_eq!(backup, best.map(|(detour, rep)| (rep, detour - trip.detour())));
        }
    }

    #[test]
    fn a_rep_who_would_wait_can_leave_when_told_and_no_later(case in small()) {
        for trip in case.plan().trips {
            let Some(pickup) = &trip.pickup else { continue };
            let turns_out_the_same = |leaves| {
                let mut later = case.clone();
                later.roster[trip.rep].leaves = Some(leaves);
                later.roster[trip.rep].max_detour = None;
                let drive = later.drive((trip.rep, pickup.customer), pickup.station).unwrap();
                drive.broken.is_empty() && drive.arrives == trip.arrives
            };
            prop_assert!(trip.could_leave.is_none_or(turns_out_the_same));
            let minute = trip.could_leave.unwrap_or(trip.leaves).since_midnight().tenths() / 600;
            let next = Clock::new(0, 0) + Duration::from_minutes(minute + 1);
            prop_assert!(!turns_out_the_same(next));
        }
    }

    #[test]
    fn the_order_of_rows_changes_nothing(case in small(), seed: u64) {
        let shuffled = case.shuffled(&mut Rng::with_seed(seed));
        prop_assert_eq!(in_names(&case, &case.plan()), in_names(&shuffled, &shuffled.plan()));
    }

    #[test]
    fn a_kept_station_stays_unless_another_is_quicker(case in small()) {
        for now in case.plan().assignments() {
            let pair = (now.rep, now.customer);
            let kept = case.options.keep.iter().find(|it| (it.rep, it.customer) == pair);
            let kept = kept.and_then(|it| it.station);
            let drive = kept.and_then(|station| case.drive(pair, station));
            let quickest = case.detour(pair);
            if drive.is_some_and(|it| it.broken.is_empty() && Some(it.detour) == quickest) {
                prop_assert_eq!(now.station, kept);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn plans_large_enough_for_an_auction_are_optimal(case in sized(30..100, 30..100)) {
        let plan = case.plan();
        assert_sound(&case, &plan);
        case.assert_best(case.score(&pairs(&plan.assignments())), score_by_weights(&case));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(8) })]

    #[test]
    fn plans_large_enough_for_threads_depend_on_names_alone(
        case in sized(550..800, 550..800),
        seed: u64,
    ) {
        let on = |threads, case: &Case| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            in_names(case, &pool.install(|| case.plan()))
        };
        assert!(on(1, &case) == on(5, &case.shuffled(&mut Rng::with_seed(seed))));
    }
}
