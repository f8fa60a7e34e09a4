//! What one run saves, the next reads back: settings, exact times, and a dispatcher's edits.

use std::fs;

use acm_model::tables::{SavedPlan, SavedTrip, Source, read_saved_plan};
use acm_model::{Clock, Duration};
use serde_json::{Value, json};

use crate::village::Village;

/// Bo alone drives, and collects from Verdi and then from Rossi.
const TWO: &str = "--carries 2 --without Ana --without Cy";

fn read(village: &Village, name: &str) -> SavedPlan {
    let bytes = fs::read(village.0.path(name)).unwrap();
    let loaded = read_saved_plan(Source::new(name, &bytes)).unwrap();
    assert_eq!(loaded.warnings, []);
    loaded.value
}

fn read_json(plan: &Value) -> Result<SavedPlan, String> {
    let text = plan.to_string();
    match read_saved_plan(Source::new("plan.json", text.as_bytes())) {
        Ok(loaded) => Ok(loaded.value),
        Err(error) => Err(error.to_string()),
    }
}

fn customers(trip: &SavedTrip) -> Vec<&str> {
    trip.pickups.iter().map(|it| &*it.customer).collect()
}

#[test]
fn json_and_workbook_keep_the_settings_and_the_times_to_a_tenth_of_a_second() {
    let village = Village::with(&[("Rossi", "earliest", "07:40"), ("Rossi", "minutes", "2")]);
    let options = "--start 7:30 --traffic 1.01 --date 2026-12-22 --objective fair --without Cy";
    village
        .run(&format!("plan {options} -o plan.json -o plan.xlsx"))
        .exits(0);
    let (json, workbook) = (read(&village, "plan.json"), read(&village, "plan.xlsx"));
    assert_eq!(json.settings, workbook.settings);
    assert_eq!(json.trips, workbook.trips);

    let settings = json.settings.unwrap();
    assert_eq!(settings.start, Clock::new(7, 30));
    assert_eq!(settings.date.unwrap().to_string(), "2026-12-22");
    assert_eq!((settings.traffic, settings.fair), (1.01, true));
    assert_eq!(settings.without, ["rep:Cy"]);

    let times = json.trips[0].times.clone().unwrap();
    let visit = times.collects[0];
    assert!(times.exact);
    assert_eq!(visit.arrives, settings.start + Duration::from_tenths(1212));
    assert_eq!(
        [visit.begins, visit.ends],
        [40, 42].map(|it| Clock::new(7, it))
    );
    assert_eq!(times.direct, Duration::from_tenths(4242));
}

#[test]
fn two_pickups_read_back_in_order_from_every_format() {
    let village = Village::with(&[]);
    village
        .run(&format!("plan {TWO} -o plan.json -o plan.xlsx -o plan.csv"))
        .exits(0);
    for name in ["plan.json", "plan.xlsx", "plan.csv"] {
        let plan = read(&village, name);
        let [trip] = &plan.trips[..] else {
            panic!("{name}: {:?}", plan.trips)
        };
        assert_eq!(customers(trip), ["Verdi", "Rossi"], "{name}");
        let times = trip.times.as_ref().unwrap();
        assert_eq!(times.collects[1].begins, Clock::new(8, 11));
        assert_eq!(times.arrives, Clock::new(8, 19));
        assert_eq!(times.exact, name != "plan.csv");
    }
}

#[test]
fn an_edit_of_either_json_field_wins_and_loses_the_recorded_times() {
    let plan = Village::with(&[]).json("plan", 0);
    for field in ["/trips/0/customer", "/trips/0/pickups/0/customer"] {
        let mut edited = plan.clone();
        *edited.pointer_mut(field).unwrap() = json!("Neri");
        let trips = read_json(&edited).unwrap().trips;
        assert_eq!(customers(&trips[0]), ["Neri"], "{field}");
        assert_eq!(trips[0].leaves, Some(Clock::START));
        assert!(trips[0].times.is_none() && trips[1].times.is_some());
    }
    for (field, nothing) in [("customer", Value::Null), ("pickups", json!([]))] {
        let mut edited = plan.clone();
        edited["trips"][0][field] = nothing;
        assert_eq!(read_json(&edited).unwrap().trips[0].pickups, [], "{field}");
    }
}

#[test]
fn a_damaged_setting_or_schedule_is_named() {
    let plan = Village::with(&[]).json("plan", 0);
    let damages = [
        ("/settings/start", json!("soon"), "`start`"),
        ("/settings/traffic", json!(-1), "`traffic`"),
        ("/settings/carries", json!(1.5), "`carries`"),
        ("/settings", json!(3), "`settings`"),
        ("/schedule/1/arrives", json!(1e300), "item 2 of `schedule`"),
        ("/trips/0/pickups", json!("Rossi"), "`pickups`"),
    ];
    for (field, value, words) in damages {
        let mut damaged = plan.clone();
        *damaged.pointer_mut(field).unwrap() = value;
        let error = read_json(&damaged).unwrap_err();
        assert!(
            error.contains("plan.json") && error.contains(words),
            "{error}"
        );
    }
}

#[test]
fn numbers_may_come_back_as_text_or_with_a_point() {
    let mut plan = Village::with(&[]).json("plan", 0);
    plan["settings"]["carries"] = json!(2.0);
    plan["settings"]["traffic"] = json!("1.5");
    plan["schedule"][0]["direct"] = json!("90");
    let plan = read_json(&plan).unwrap();
    let settings = plan.settings.unwrap();
    assert_eq!((settings.carries, settings.traffic), (2, 1.5));
    let times = plan.trips[0].times.as_ref().unwrap();
    assert_eq!(times.direct, Duration::from_seconds(90));
}

#[test]
fn a_trip_from_the_office_and_one_under_way_are_shown_and_read_back() {
    let village = Village::with(&[]);
    village.run("plan -o first.json").exits(0);
    let files = "-o plan.json -o plan.xlsx -o plan.csv -o plan.html -o plan.txt --handouts out";
    village
        .run(&format!(
            "plan --keep first.json --now 8:01 --without Ana {files}"
        ))
        .exits(0);
    for name in ["plan.json", "plan.xlsx", "plan.csv"] {
        let trips = read(&village, name).trips;
        let [bo, cy] = &trips[..] else {
            panic!("{name}: {trips:?}")
        };
        assert_eq!((bo.from_office, bo.leaves), (false, Some(Clock::START)));
        assert_eq!((cy.from_office, cy.leaves), (true, Some(Clock::new(8, 8))));
    }
    for name in ["plan.html", "plan.txt"] {
        let text = village.0.read(name);
        for words in ["under way", "from the office", "Who must be told"] {
            assert!(text.contains(words), "{name}: {words}");
        }
    }
    assert!(village.0.read("out/Cy.html").contains("Leave the office"));
}
