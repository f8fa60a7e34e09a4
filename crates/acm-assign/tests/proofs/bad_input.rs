//! Input that makes no sense is an error, and never a panic.

use acm_assign::model::{CustomerId, OfficeId, RepId, StationId, TimeTable, limits};
use acm_assign::{
    Assignment, Clock, Duration, Error, Options, Roster, TravelTimes, changes, cheapest_matching,
    check, describe_reason, describe_violation, plan,
};
use proptest::prelude::*;

use crate::case::{Case, small};
use crate::seeded;

const VAST: Duration = Duration::from_tenths(i64::MAX);
const NEGATIVE: Duration = Duration::from_tenths(i64::MIN);

/// One of each, a minute apart.
fn tiny() -> Case {
    let mut roster = Roster::new();
    let office = roster.add_office("Centre");
    roster.add_rep("Ana", office);
    roster.add_customer("Rossi");
    roster.add_station("North");
    let times = TravelTimes::from_fn(&roster, |_, _| Some(Duration::from_minutes(1))).unwrap();
    Case {
        roster,
        times,
        options: Options::default(),
    }
}

fn stranger() -> Assignment {
    Assignment::new(RepId::new(0), CustomerId::new(0), Some(StationId::new(1)))
}

#[test]
fn each_fault_is_an_error_that_names_it() {
    type Fault = fn(&mut Case);
    let faults: [(Fault, &str); 17] = [
        (
            |it| it.roster.reps[0].office = OfficeId::new(1),
            "Ana: the office",
        ),
        (
            |it| it.roster.reps[0].leaves = Some(Clock::START + VAST),
            "Ana: a time of day",
        ),
        (
            |it| it.roster.reps[0].arrive_by = Some(Clock::START + NEGATIVE),
            "Ana: a time of day",
        ),
        (
            |it| it.roster.customers[0].rep = Some(RepId::new(1)),
            "Rossi: a rule names",
        ),
        (
            |it| it.roster.customers[0].avoid.push(RepId::new(usize::MAX)),
            "Rossi: a rule names",
        ),
        (
            |it| it.roster.customers[0].stations.push(StationId::new(1)),
            "Rossi: a rule names",
        ),
        (
            |it| it.roster.customers[0].stop.time = NEGATIVE,
            "Rossi: a stop",
        ),
        (
            |it| it.roster.stations[0].stop.earliest = Some(Clock::START + VAST),
            "North: a time of day",
        ),
        (
            |it| _ = it.roster.add_customer("Verdi"),
            "`home_to_customer`",
        ),
        (
            |it| _ = it.roster.add_station("South"),
            "`customer_to_station`",
        ),
        (
            |it| it.times.station_to_office = TimeTable::from_fn(0, 0, |_, _| None).unwrap(),
            "`station_to_office`",
        ),
        (|it| it.times.home_to_office.clear(), "`home_to_office`"),
        (|it| it.options.start = Clock::START + NEGATIVE, "the start"),
        (
            |it| _ = it.options.without_reps.insert(RepId::new(1)),
            "`without`",
        ),
        (
            |it| _ = it.options.without_stations.insert(StationId::new(1)),
            "`without`",
        ),
        (|it| it.options.keep.push(stranger()), "`keep`"),
        (|it| it.options.change_cost = VAST, "a change"),
    ];
    for (fault, words) in faults {
        let mut case = tiny();
        fault(&mut case);
        let error = plan(&case.roster, &case.times, &case.options)
            .unwrap_err()
            .to_string();
        assert!(error.contains(words), "{words:?} is not in {error:?}");
    }
    let Case {
        roster,
        times,
        options,
    } = tiny();
    assert_eq!(
        check(&roster, &times, &options, &[stranger()]),
        Err(Error::UnknownId("the plan"))
    );
}

#[test]
fn any_max_detour_is_a_limit() {
    for (most, served) in [
        (VAST, 1),
        (Duration::from_minutes(2), 1),
        (Duration::ZERO, 0),
        (NEGATIVE, 0),
    ] {
        let mut case = tiny();
        case.roster.reps[0].max_detour = Some(most);
        let plan = case.plan();
        assert_eq!(plan.assignments().len(), served);
        assert!(
            plan.unserved
                .iter()
                .all(|it| describe_reason(&case.roster, it).contains("max_detour"))
        );
    }
}

#[test]
fn every_time_at_its_limit_adds_up() {
    let mut case = tiny();
    let last = Clock::new(0, 0) + limits::STEP;
    case.times = TravelTimes::from_fn(&case.roster, |from, to| {
        Some(if (&*from.name, &*to.name) == ("Ana", "Centre") {
            Duration::ZERO
        } else {
            limits::LEG
        })
    })
    .unwrap();
    (case.options.start, case.options.change_cost) = (last, limits::STEP);
    case.options
        .keep
        .push(Assignment::new(RepId::new(0), CustomerId::new(0), None));
    (
        case.roster.customers[0].stop.time,
        case.roster.stations[0].stop.time,
    ) = (limits::STEP, limits::STEP);
    case.roster.stations[0].stop.earliest = Some(last);
    assert_eq!(case.plan().total(), Duration::from_minutes(3_020_000));
}

#[test]
fn a_matrix_past_its_limits_is_refused() {
    for cost in [2_000_000_001, -2_000_000_001, i64::MAX, i64::MIN] {
        let found = cheapest_matching(2, 3, |row, column| {
            Some(if (row, column) == (1, 2) { cost } else { 0 })
        });
        assert_eq!(found, Err(Error::Cost { row: 1, column: 2 }));
    }
    for (rows, columns) in [
        (usize::MAX, usize::MAX),
        (usize::MAX, 0),
        (0, usize::MAX),
        (10_001, 10_000),
    ] {
        assert!(matches!(
            cheapest_matching(rows, columns, |_, _| unreachable!()),
            Err(Error::Limit(_))
        ));
    }
}

proptest! {
    #![proptest_config(seeded(1_000))]

    #[test]
    fn results_for_another_roster_still_have_words(case in small()) {
        let (nobody, listed) = (Roster::new(), &case.options.keep);
        let verdict = check(&case.roster, &case.times, &case.options, listed).unwrap();
        for unserved in &verdict.best.unserved {
            prop_assert!(!describe_reason(&nobody, unserved).is_empty());
        }
        for violation in &verdict.violations {
            prop_assert!(!describe_violation(&nobody, violation).is_empty());
        }
        prop_assert_eq!(changes(&nobody, listed, &verdict.best.assignments()), []);
    }
}
