//! Every reason is true.

use std::collections::BTreeSet;

use acm_assign::model::{CustomerId, Miss, Obstacle, Reason, RepId};
use acm_assign::{Duration, Plan};
use proptest::prelude::*;

use crate::case::{Case, sized, small};
use crate::oracle::{Drive, Pair};
use crate::seeded;

fn missed_by(obstacle: &Obstacle) -> Option<Duration> {
    use Obstacle::{LateAtCustomer, LateAtOffice, LateAtStation, OverDetour};
    match obstacle {
        LateAtCustomer(by) | LateAtStation(_, by) | OverDetour(by) | LateAtOffice(by) => Some(*by),
        _ => None,
    }
}

/// The way that a barred pair is judged by: a station of the customer's before any other, an open
/// one before one that is left out, and then the least time missing.
pub(crate) fn closest_drive(case: &Case, pair: Pair) -> Option<Drive> {
    let rank = |drive: &Drive| {
        let wrong = drive
            .broken
            .iter()
            .any(|it| matches!(it, Obstacle::WrongStation(_)));
        let absent = drive
            .broken
            .iter()
            .any(|it| matches!(it, Obstacle::StationAbsent(_)));
        (
            (wrong, absent),
            drive.broken.iter().filter_map(missed_by).sum::<Duration>(),
            drive.arrives,
        )
    };
    let drives = case
        .stations()
        .filter_map(|station| case.drive(pair, station));
    drives.min_by_key(rank)
}

/// All that bars a pair which would take `drive`.
pub(crate) fn obstacles(case: &Case, pair: Pair, drive: Option<&Drive>) -> Vec<Obstacle> {
    let no_way = if case.direct(pair.0).is_some() {
        Obstacle::NoRoute
    } else {
        Obstacle::Stranded
    };
    [
        case.objections(pair),
        drive.map_or(vec![no_way], |drive| drive.broken.clone()),
    ]
    .concat()
}

fn nearest(
    case: &Case,
    customer: CustomerId,
    reps: impl IntoIterator<Item = RepId>,
) -> Option<Miss> {
    let misses = reps.into_iter().map(|rep| {
        let drive = closest_drive(case, (rep, customer));
        let all = obstacles(case, (rep, customer), drive.as_ref());
        let times = Vec::from_iter(all.iter().filter_map(missed_by));
        let rank = (
            drive.is_none(),
            all.len() - times.len(),
            times.into_iter().sum::<Duration>(),
        );
        ((rank, drive.map(|it| it.detour)), Miss::new(rep, all))
    });
    misses.min_by_key(|(rank, _)| *rank).map(|(_, miss)| miss)
}

/// Eases each rule by what the obstacle says, and the one at `stint` by a little less.
fn lifted(
    case: &Case,
    (rep, customer): Pair,
    obstacles: &[Obstacle],
    stint: Option<usize>,
) -> Case {
    let mut case = case.clone();
    let Case {
        roster, options, ..
    } = &mut case;
    for (at, obstacle) in obstacles.iter().enumerate() {
        let stinted = stint == Some(at);
        let by = missed_by(obstacle).unwrap_or_default() - Duration::from_tenths(stinted.into());
        match obstacle {
            Obstacle::LateAtCustomer(_) => {
                roster[customer].stop.latest = roster[customer].stop.latest.map(|it| it + by)
            }
            Obstacle::LateAtStation(id, _) => {
                roster[*id].stop.latest = roster[*id].stop.latest.map(|it| it + by)
            }
            Obstacle::OverDetour(_) => {
                roster[rep].max_detour = roster[rep].max_detour.map(|it| it + by)
            }
            Obstacle::LateAtOffice(_) => {
                roster[rep].arrive_by = roster[rep].arrive_by.map(|it| it + by)
            }
            _ if stinted => {}
            Obstacle::RepAbsent => _ = options.without_reps.remove(&rep),
            Obstacle::StationAbsent(id) => _ = options.without_stations.remove(id),
            Obstacle::Lacks(skill) | Obstacle::NobodyHas(skill) => {
                _ = roster[customer].needs.remove(skill)
            }
            Obstacle::TiedTo(_) => roster[customer].rep = None,
            Obstacle::Avoided => roster[customer].avoid.retain(|&other| other != rep),
            Obstacle::WrongStation(id) => roster[customer].stations.push(*id),
            other => panic!("{other:?} is no rule"),
        }
    }
    case
}

fn assert_just_what_bars(case: &Case, customer: CustomerId, Miss { rep, obstacles, .. }: &Miss) {
    let pair = (*rep, customer);
    assert_eq!(case.detour(pair), None);
    if obstacles
        .iter()
        .any(|it| matches!(it, Obstacle::NoRoute | Obstacle::Stranded))
    {
        return assert!(
            case.stations()
                .all(|station| case.drive(pair, station).is_none())
        );
    }
    assert!(
        lifted(case, pair, obstacles, None).detour(pair).is_some(),
        "{obstacles:?} are not all"
    );
    for at in 0..obstacles.len() {
        assert_eq!(
            lifted(case, pair, obstacles, Some(at)).detour(pair),
            None,
            "{:?} says too much",
            obstacles[at]
        );
    }
}

fn assert_true_reasons(case: &Case, plan: &Plan) {
    let (drivers, times) = (case.drivers(), &case.times);
    let open = Vec::from_iter(
        case.stations()
            .filter(|station| !case.options.without_stations.contains(station)),
    );
    let able = |customer| {
        drivers
            .iter()
            .copied()
            .filter(move |&rep| case.detour((rep, customer)).is_some())
    };
    for unserved in &plan.unserved {
        let (customer, at) = (unserved.customer, unserved.customer.index());
        match &unserved.reason {
            Reason::NoReps => assert_eq!(drivers, []),
            Reason::NoStations => assert_eq!(open, []),
            Reason::Unreachable => {
                assert!(
                    drivers
                        .iter()
                        .all(|it| times.home_to_customer.get(it.index(), at).is_none())
                )
            }
            Reason::NoWayOn => assert!(
                open.iter()
                    .all(|it| times.customer_to_station.get(at, it.index()).is_none())
            ),
            Reason::Barred(miss) => {
                assert_eq!(able(customer).count(), 0);
                assert_just_what_bars(case, customer, miss);
                let candidates = case.roster[customer]
                    .rep
                    .map_or(drivers.clone(), |only| vec![only]);
                assert_eq!(Some(miss), nearest(case, customer, candidates).as_ref());
            }
            Reason::Shortage {
                customers,
                reps,
                nearest: miss,
            } => {
                assert!(customers.contains(&customer) && customers.is_sorted_by(|a, b| a < b));
                assert!(
                    customers
                        .iter()
                        .all(|it| !case.options.without_customers.contains(it))
                );
                assert!(customers.len() > reps.len() && able(customer).count() > 0);
                assert_eq!(
                    reps[..],
                    Vec::from_iter(BTreeSet::from_iter(
                        customers.iter().flat_map(|&it| able(it))
                    ))
                );
                miss.iter()
                    .for_each(|miss| assert_just_what_bars(case, customer, miss));
                let free = plan
                    .trips
                    .iter()
                    .filter(|trip| trip.pickup.is_none())
                    .map(|trip| trip.rep);
                assert_eq!(*miss, nearest(case, customer, free));
            }
            other => panic!("{other:?} is no reason for the best plan"),
        }
    }
}

proptest! {
    #![proptest_config(seeded(10_000))]

    #[test]
    fn each_reason_is_true_and_names_the_nearest_miss(case in small()) {
        assert_true_reasons(&case, &case.plan());
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn the_nearest_miss_is_found_among_many_reps(case in sized(15..40, 5..30)) {
        assert_true_reasons(&case, &case.plan());
    }
}
