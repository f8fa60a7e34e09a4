//! What was written for release 1 keeps working: its flags, its output fields and its saved plans.
//!
//! Release 1 itself wrote the plans and the JSON in `saved/`, from the two tables beside them.
//! `programs.md` guards the libraries' interface in the same way.

use std::fs;
use std::io::Cursor;

use calamine::{Reader, Xlsx};
use serde_json::{Value, json};

use crate::desk::{Desk, Outcome, project_file};

/// Sentences for people, which may be reworded.
const PROSE: [&str; 3] = ["reason", "violations", "warnings"];

fn desk() -> Desk {
    let desk = Desk::with_town();
    fs::rename(desk.path("roster.csv"), desk.path("town.csv")).unwrap();
    for file in fs::read_dir(project_file("tests/release_1/saved")).unwrap() {
        let file = file.unwrap();
        fs::copy(file.path(), desk.path(file.file_name())).unwrap();
    }
    fs::copy(
        project_file("docs/examples/sample.in"),
        desk.path("sample.in"),
    )
    .unwrap();
    desk
}

fn run(desk: &Desk, line: &str) -> Outcome {
    let words: Vec<&str> = line.split_whitespace().collect();
    desk.run(&words)
}

/// Asserts that `new` has every field of `old`, with the same value.
#[track_caller]
fn assert_holds(new: &Value, old: &Value, path: &str) {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            for (key, old) in old {
                let path = format!("{path}.{key}");
                let new = new.get(key).unwrap_or_else(|| panic!("{path} is gone"));
                if PROSE.contains(&key.as_str()) {
                    assert_eq!(
                        std::mem::discriminant(new),
                        std::mem::discriminant(old),
                        "{path}"
                    );
                } else {
                    assert_holds(new, old, &path);
                }
            }
        }
        (Value::Array(new), Value::Array(old)) => {
            assert_eq!(new.len(), old.len(), "{path}");
            for (at, (new, old)) in new.iter().zip(old).enumerate() {
                assert_holds(new, old, &format!("{path}[{at}]"));
            }
        }
        _ => assert_eq!(new, old, "{path}"),
    }
}

#[test]
fn every_json_field_keeps_its_name_and_value() {
    let desk = desk();
    for (file, command) in [
        ("plan.json", "plan --map roads.csv roster.csv"),
        (
            "keep.json",
            "plan --map roads.csv roster.csv --keep plan.json --without Ana",
        ),
        (
            "check.json",
            "check --map roads.csv roster.csv --plan plan.csv",
        ),
        ("solve.json", "solve --routes sample.in"),
    ] {
        let old = serde_json::from_str(&desk.read(file)).unwrap();
        assert_holds(
            &run(&desk, &format!("{command} --format json")).json(),
            &old,
            file,
        );
    }
}

#[test]
fn every_geojson_property_is_still_there() {
    let plan = run(&desk(), "plan --map town.osm town.csv --format geojson").json();
    for feature in plan["features"].as_array().unwrap() {
        let names = match feature["geometry"]["type"].as_str().unwrap() {
            "Point" => "role name approximate reason notes",
            _ => {
                "rep customer station office direct_seconds trip_seconds detour_seconds leaves \
                 at_customer at_station arrival backup approximate notes"
            }
        };
        for name in names.split(' ') {
            assert!(
                feature["properties"].get(name).is_some(),
                "{name} is not in {feature}"
            );
        }
    }
}

#[test]
fn every_column_of_the_csv_and_the_workbook_is_still_there() {
    let desk = desk();
    run(
        &desk,
        "plan --map roads.csv roster.csv -o new.csv -o new.xlsx",
    )
    .exits(1);
    let header = |file| desk.read(file).lines().next().unwrap().to_owned();
    assert!(header("new.csv").starts_with(&header("plan.csv")));

    let open = |file| Xlsx::new(Cursor::new(fs::read(desk.path(file)).unwrap())).unwrap();
    let mut new = open("new.xlsx");
    for (name, old_sheet) in open("plan.xlsx").worksheets() {
        let headers = new.worksheet_range(&name).unwrap().headers().unwrap();
        for old in old_sheet.headers().unwrap() {
            assert!(headers.contains(&old), "{name} has lost {old}");
        }
    }
}

#[test]
fn its_saved_plans_open_whole() {
    let desk = desk();
    let old: Value = serde_json::from_str(&desk.read("plan.json")).unwrap();
    for file in ["plan.json", "plan.csv", "plan.xlsx"] {
        let day = "--map roads.csv roster.csv --format json";
        let checked = run(&desk, &format!("check {day} --plan {file}"))
            .exits(0)
            .json();
        assert_eq!(checked["total_seconds"], old["total_seconds"], "{file}");
        assert_eq!(checked["changes"], json!([]), "{file}");
        let kept = run(&desk, &format!("plan {day} --keep {file}"))
            .exits(1)
            .json();
        assert_eq!(kept["changes"], json!([]), "{file}");
    }
}

#[test]
fn every_flag_is_still_taken() {
    let desk = desk();
    let day = "--map roads.csv roster.csv --start 7:30 --snap-limit 100 --traffic 1,5 \
               --without customer:Surgery --no-cache --threads 1";
    for line in [
        format!("plan {day} --objective fair --format csv --keep plan.csv --change-cost 2 -q"),
        format!("plan {day} --objective average --format text --output a.txt -o a.html --quiet"),
        format!("check {day} --objective fair --plan plan.json --format text"),
        "solve sample.in --routes --format text".into(),
        "completions bash".into(),
        "--version".into(),
    ] {
        run(&desk, &line).exits(0);
    }
}
