//! The pace, and the file of speeds.

use acm_model::traffic::{Pace, PaceError};
use acm_model::{Clock, Date, Duration};
use proptest::prelude::*;

const DAY: i64 = 864_000;

fn at(tenths: i64) -> Clock {
    Clock::new(0, 0) + Duration::from_tenths(tenths)
}

/// With jumps from hour to hour that no city has.
fn paces() -> impl Strategy<Value = Pace> {
    let hours = || prop::array::uniform24(prop_oneof![0.5..4.0, 0.05..50.0]);
    (hours(), hours(), 0..3000i64, 1..=7i8).prop_map(|(working_day, weekend, fixed, day)| {
        let fixed = Duration::from_tenths(fixed);
        Pace::weekly(&working_day, &weekend, fixed, Date::new(2026, 6, day)).unwrap()
    })
}

/// Half of them are just before a quarter of an hour, a midnight or the end of the week.
fn moments() -> impl Strategy<Value = i64> {
    let just_before = |unit: i64, most: i64| (0..=most).prop_map(move |count| count * unit - 20);
    prop_oneof![2 => -DAY..8 * DAY, 1 => just_before(9000, 96), 1 => just_before(DAY, 8)]
}

proptest! {
    #[test]
    fn leaving_later_never_arrives_sooner(
        pace in paces(),
        first in moments(),
        leg in 0..40_000i64,
    ) {
        let arrival = |leaves| pace.arrival(at(leaves), Duration::from_tenths(leg));
        for leaves in first..first + 40 {
            prop_assert!(arrival(leaves) <= arrival(leaves + 1));
        }
    }

    #[test]
    fn a_longer_leg_never_arrives_sooner(pace in paces(), leaves in moments(), from in 0..9000i64) {
        let arrival = |leg| pace.arrival(at(leaves), Duration::from_tenths(leg));
        prop_assert_eq!(arrival(0), at(leaves));
        for leg in (0..40).chain(from..from + 400) {
            prop_assert!(arrival(leg) <= arrival(leg + 1));
        }
    }

    #[test]
    fn a_leg_ends_when_a_simulated_car_has_covered_it(
        pace in paces(),
        leaves in moments(),
        leg in 1..5000i64,
    ) {
        let (mut now, mut covered) = (leaves, 0.0);
        while covered < leg as f64 {
            covered += 1.0 / pace.factor_at(at(now));
            now += 1;
        }
        let arrival = pace.arrival(at(leaves), Duration::from_tenths(leg));
        prop_assert!((arrival - (at(now) + pace.fixed_time())).tenths().abs() <= 1);
    }

    #[test]
    fn the_bounds_of_a_leg_hold(pace in paces(), leaves in moments(), leg in 0..40_000i64) {
        let (leaves, leg) = (at(leaves), Duration::from_tenths(leg));
        let arrival = pace.arrival(leaves, leg);
        prop_assert!(arrival - leaves <= pace.longest(leg));
        prop_assert!(arrival - leaves >= pace.fastest_between(leaves, arrival).time(leg));

        let latest = pace.latest_departure(arrival, leg);
        prop_assert!(latest >= leaves && pace.arrival(latest, leg) <= arrival);
        prop_assert!(pace.arrival(latest + Duration::from_tenths(1), leg) > arrival);
    }
}

#[test]
fn friday_night_runs_into_the_weekend() {
    let friday = Date::new(2026, 6, 5);
    let minutes = Duration::from_minutes;
    let pace = |date| Pace::weekly(&[2.0; 24], &[1.0; 24], Duration::ZERO, date).unwrap();
    let arrival = |date| pace(date).arrival(Clock::new(23, 50), minutes(15));
    assert_eq!(arrival(friday), Clock::new(24, 10));
    assert_eq!(arrival(None), Clock::new(24, 20));
}

#[test]
fn a_scaled_pace_scales_the_fixed_time_too() {
    let minutes = Duration::from_minutes;
    let pace = Pace::hourly(&[2.0; 24], minutes(1)).unwrap();
    let arrival = pace.scaled(2.0).unwrap().arrival(Clock::START, minutes(5));
    assert_eq!(arrival, Clock::new(8, 22));
    for factor in [0.0, -1.0, f64::NAN, 1e9] {
        assert_eq!(pace.scaled(factor), Err(PaceError::Factor));
    }
}

#[test]
fn a_city_is_slowest_in_a_working_day() {
    let (working_day, sunday) = (Pace::city(None), Pace::city(Date::new(2026, 6, 7)));
    let (night, rush) = (Clock::new(4, 0), Clock::new(8, 45));
    assert!(working_day.factor_at(rush) > 1.4 * working_day.factor_at(night));
    assert!(working_day.factor_at(rush) > 1.3 * sunday.factor_at(rush));
}

#[cfg(feature = "text")]
mod file {
    use acm_model::traffic::{Speeds, SpeedsError};
    use acm_model::{Clock, Date};

    /// A file as version 1 has it, with drives only in the hour from 08:00 of working days.
    fn json() -> String {
        let mut drives = [0; 24];
        drives[8] = 40;
        let hours =
            |drives: [u32; 24]| format!(r#"{{"pace":{:?},"drives":{drives:?}}}"#, [1.5; 24]);
        format!(
            r#"{{"format":"acm speeds","version":1,"drives":40,"fixed_seconds":45.0,
            "working_day":{},"weekend":{},"centre":[46.5,-12.5],"area":[[0,0]],
            "classes":{{"main":1.1}},"districts":[[1000,0,1,1.2]],
            "classes_by_district":{{"minor":[[1000,2,1,0.9]]}},
            "headings_by_district":{{"north":[[1000,0,0,1.05]]}},
            "roads":{{"Straße":[[250,3,4,1.3]]}}}}"#,
            hours(drives),
            hours([0; 24])
        )
    }

    #[test]
    fn a_file_is_written_as_it_was_read() {
        let written = Speeds::from_json(json()).unwrap().to_json();
        assert_eq!(
            written,
            json().replace([' ', '\n'], "").replace("acm", "acm ") + "\n"
        );
    }

    #[test]
    fn a_file_that_was_cut_short_is_damaged() {
        let json = json();
        for length in 25..json.len() {
            let read = Speeds::from_json(&json.as_bytes()[..length]);
            assert!(matches!(read, Err(SpeedsError::Damaged(_))), "{length}");
        }
    }

    #[test]
    fn each_fault_of_a_file_is_named() {
        let faults = [
            ("acm speeds", "other", "not a file of speeds"),
            (r#""version":1"#, r#""version":2"#, "of version 2"),
            ("1.3]", "-1]", "a factor of -1"),
            ("[1.5,", "[0,", "a factor of 0"),
            ("45.0", "1e30", "its fixed time"),
            ("[250,", "[0,", "a square of 0 m"),
            ("46.5", "146.5", "its centre"),
            ("[[0,0]]", "[]", "its area is empty"),
            ("north", "up", "`up` is unknown"),
        ];
        for (sound, faulty, cause) in faults {
            let error = Speeds::from_json(json().replace(sound, faulty)).unwrap_err();
            assert!(error.to_string().contains(cause), "{error}");
        }
    }

    #[test]
    fn hours_without_drives_are_borrowed() {
        let speeds = Speeds::from_json(json()).unwrap();
        let borrowed = |date| speeds.borrowed_hours(date, Clock::new(7, 50), Clock::new(9, 10));
        assert_eq!(borrowed(None), [7, 9]);
        assert_eq!(borrowed(Date::new(2026, 6, 6)), [7, 8, 9]);
    }
}
