//! Planned times beside taxi trips in Porto and Manhattan. Nothing is fitted to the check files.

use std::fmt::Write;
use std::fs;

use acm_cli::model::osm::Extract;
use acm_cli::model::tables::read_drives;
use acm_cli::model::traffic::{Fitted, Pace};
use acm_cli::model::{Clock, Date, Place};
use acm_cli::routing::learn::learn_pace;
use acm_cli::routing::{Preparation, StreetRouter};

use crate::desk::{Desk, outside_file};

/// The most that the mean absolute error, and the median signed error, may be.
struct Limits {
    error: f64,
    bias: f64,
}

fn map_of(city: &str) -> String {
    outside_file(&format!("maps/{city}.osm.pbf"))
}

fn drives_of(city: &str, purpose: &str) -> String {
    outside_file(&format!("drives/{city}-{purpose}.csv"))
}

/// Plans each drive of the check file as a rep who leaves when it did.
#[track_caller]
fn check(desk: &Desk, city: &str, options: &[&str], limits: Limits) {
    let mut roster = String::from("role,name,lat,lon,office,leaves\n");
    let mut real_seconds: Vec<f64> = Vec::new();
    let drives = fs::read_to_string(drives_of(city, "check")).unwrap();
    for (rep, line) in drives.lines().skip(1).enumerate() {
        let cells: Vec<&str> = line.split(',').collect();
        let (from, to, leaves) = (
            cells[..2].join(","),
            cells[2..4].join(","),
            &cells[4][11..16],
        );
        writeln!(roster, "rep,{rep},{from},to-{rep},{leaves}").unwrap();
        writeln!(roster, "office,to-{rep},{to},,").unwrap();
        real_seconds.push(cells[5].parse().unwrap());
    }
    desk.write("roster.csv", roster);
    let map = map_of(city);
    let command = [
        "plan",
        "--map",
        &map,
        "roster.csv",
        "--format",
        "json",
        "--no-cache",
    ];
    let plan = desk.run(&[&command, options].concat()).json();

    let mut errors = Vec::new();
    for trip in plan["trips"].as_array().unwrap() {
        let rep: usize = trip["rep"].as_str().unwrap().parse().unwrap();
        errors.push(trip["trip_seconds"].as_f64().unwrap() / real_seconds[rep] - 1.0);
    }
    errors.sort_by(f64::total_cmp);
    let timed = errors.len() as f64 / real_seconds.len() as f64;
    let error = errors.iter().map(|error| error.abs()).sum::<f64>() / errors.len() as f64;
    let bias = errors[errors.len() / 2];
    let figures = format!("{city}: timed {timed:.3}, error {error:.3}, bias {bias:+.3}");
    assert!(timed >= 0.99, "{figures}");
    assert!(
        error <= limits.error && bias.abs() <= limits.bias,
        "{figures}"
    );
}

/// Learns from so many rows, spread evenly over the learning file, or from all.
#[track_caller]
fn learn_and_check(city: &str, rows: Option<usize>, limits: Limits) {
    let file = fs::read_to_string(drives_of(city, "learn")).unwrap();
    let mut lines: Vec<&str> = file.lines().collect();
    if let Some(rows) = rows {
        let step = (lines.len() - 1) / rows;
        lines = lines.into_iter().step_by(step).take(1 + rows).collect();
    }
    let desk = Desk::new();
    desk.write("drives.csv", lines.join("\n"));
    let map = map_of(city);
    let command = ["learn", "--map", &map, "drives.csv", "-o", "speeds.json"];
    desk.run(&command).exits(0);
    check(&desk, city, &["--speeds", "speeds.json"], limits);
}

#[test]
#[ignore = "needs ACM_TEST_DATA"]
fn speeds_from_all_drives_time_other_days() {
    for (city, error) in [("porto", 0.23), ("manhattan", 0.27)] {
        learn_and_check(city, None, Limits { error, bias: 0.06 });
    }
}

#[test]
#[ignore = "needs ACM_TEST_DATA"]
fn speeds_from_120_rows_time_other_days() {
    for (city, error) in [("porto", 0.28), ("manhattan", 0.32)] {
        learn_and_check(city, Some(120), Limits { error, bias: 0.12 });
    }
}

#[test]
#[ignore = "needs ACM_TEST_DATA"]
fn the_built_in_pace_times_both_cities() {
    for (city, error) in [("porto", 0.33), ("manhattan", 0.33)] {
        let limits = Limits { error, bias: 0.12 };
        check(&Desk::new(), city, &["--traffic", "city"], limits);
    }
}

/// The pace of a city's learning file, with no factor for any street.
fn pace_of(city: &str) -> Fitted {
    let streets = Extract::open(map_of(city).as_ref()).unwrap().streets();
    let router = StreetRouter::new(streets.unwrap(), Preparation::FULL);
    let locator = router.locator();
    let locate = |place: &Place| match place {
        Place::Point(point) => locator.locate(*point, None, 500.0).ok(),
        _ => None,
    };
    let file = acm_cli::Input::read(drives_of(city, "learn")).unwrap();
    let mut drives = Vec::new();
    for entry in read_drives(&[file.source()]).unwrap().value {
        if let Ok(drive) = entry.drive
            && let (Some(from), Some(to)) = (locate(&drive.from), locate(&drive.to))
        {
            drives.push(drive.between(from, to));
        }
    }
    learn_pace(&router, &drives).unwrap().fitted().clone()
}

/// If the driving model changes, this fails and shows the numbers to put into `traffic/city.rs`.
#[test]
#[ignore = "needs ACM_TEST_DATA"]
fn the_built_in_pace_is_the_mean_of_both_cities() {
    let [porto, manhattan] = ["porto", "manhattan"].map(pace_of);
    let fixed = (porto.fixed + manhattan.fixed).seconds() / 2.0;
    let (mut working_day, mut weekend) = ([0.0; 24], [0.0; 24]);
    for hour in 0..24 {
        let usual = manhattan.working_day.pace[hour];
        working_day[hour] = (porto.working_day.pace[hour] * usual).sqrt();
        weekend[hour] = working_day[hour] * manhattan.weekend.pace[hour] / usual;
    }

    let numbers = format!("{fixed:.0} s\n{working_day:.2?}\n{weekend:.2?}");
    for (date, hours) in [(None, working_day), (Date::new(2026, 6, 6), weekend)] {
        let built_in = Pace::city(date);
        let fitted = Pace::hourly(&hours, built_in.fixed_time()).unwrap();
        assert!(
            (built_in.fixed_time().seconds() - fixed).abs() < 5.0,
            "{numbers}"
        );
        for clock in (0..24).map(|hour| Clock::new(hour, 30)) {
            let ratio = built_in.factor_at(clock) / fitted.factor_at(clock);
            assert!((ratio - 1.0).abs() < 0.03, "{numbers}");
        }
    }
}
