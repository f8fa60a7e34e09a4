//! `--traffic` and `--date` choose the times, and every report says which.

use crate::desk::Desk;
use crate::village::{Village, trip_of};

#[test]
fn city_traffic_depends_on_the_hour() {
    let village = Village::with(&[]);
    let commute = |options: &str| {
        let plan = village.json(&format!("plan {options}"), 0);
        trip_of(&plan, "Cy")["trip_seconds"].as_f64().unwrap()
    };
    let night = commute("--traffic city --start 4:00");
    let rush_hour = commute("--traffic city --start 8:30");
    assert!(commute("") < night && night < rush_hour);
}

#[test]
fn a_report_says_which_times_it_used() {
    let desk = Desk::with_town();
    let empty = desk.plan_town(&[]).exits(0).stdout;
    assert!(empty.contains("empty roads") && empty.contains("acm learn"));
    let city = desk.plan_town(&["--traffic", "city", "--date", "2026-12-26"]);
    assert!(
        city.stdout
            .contains("dense city, by the hour, at the weekend")
    );
}

#[test]
fn a_factor_above_five_is_warned_of() {
    let village = Village::with(&[]);
    assert_eq!(village.run("plan --traffic 5").exits(0).stderr, "");
    village
        .run("plan --traffic 30")
        .exits(0)
        .says(&["30 times as long"]);
}

#[test]
fn times_that_do_not_go_together_are_refused() {
    let village = Village::with(&[]);
    village.0.write("speeds.json", "{}");
    village
        .run("plan --speeds speeds.json --traffic city")
        .refuses(&["--speeds does not go with --traffic city"]);
    village
        .run("plan --speeds speeds.json")
        .refuses(&["speeds.json", "not a file of speeds"]);
    village
        .run("plan --closed hub")
        .refuses(&["--closed", "roads table"]);
    village
        .run("plan --date 22.12.2026")
        .refuses(&["year-month-day"]);
}
