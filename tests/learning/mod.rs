//! `acm learn`: on the invented town, where the truth is known, and on real drives.

mod real_drives;

use std::fs;

use acm_cli::model::Clock;
use acm_cli::model::traffic::Speeds;
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};

use crate::desk::{Desk, Outcome, project_file};

fn logbook() -> String {
    fs::read_to_string(project_file("docs/examples/logbook.csv")).unwrap()
}

/// The header and so many rows.
fn short_logbook(rows: usize) -> String {
    let logbook = logbook();
    let lines = logbook.lines().take(1 + rows);
    lines.map(|line| format!("{line}\n")).collect()
}

fn learn(desk: &Desk, drives: &[&str]) -> Outcome {
    desk.run(&[&["learn", "--map", "town.osm", "-o", "speeds.json"], drives].concat())
}

fn learn_from(logbook: &str) -> Outcome {
    learn(Desk::with_town().write("log.csv", logbook), &["log.csv"])
}

/// The town's logbook was made with a pace of 2.2 at 08:20 and 1.3 at noon, and a minute a drive.
#[test]
fn the_pace_of_the_town_is_found_in_spite_of_lunch_breaks() {
    let desk = Desk::with_town();
    learn(desk.write("log.csv", logbook()), &["log.csv"]).exits(0);
    let file = desk.read("speeds.json");
    let pace = Speeds::from_json(&file).unwrap().pace(None);

    assert!((pace.factor_at(Clock::new(8, 20)) - 2.2).abs() < 0.2);
    assert!((pace.factor_at(Clock::new(12, 0)) - 1.3).abs() < 0.15);
    assert!((pace.fixed_time().seconds() - 60.0).abs() < 20.0);
    assert!(file.len() < 20_000 && !file.contains("2026"));
}

#[test]
fn junk_is_counted_by_cause() {
    let junk = "\
2026-03-09 08:00,08:09,1 Nowhere Lane,41 Cedar Road
2026-03-09 08:00,08:09,48.1 11.5,41 Cedar Road
2026-03-09 08:00,08:00:05,24 King Street,41 Cedar Road
2026-03-09 08:00,never,24 King Street,41 Cedar Road
2026-03-09 08:00,08:09,,41 Cedar Road
2026-03-02 06:42,06:46,24 King Street,41 Cedar Road
";
    let outcome = learn_from(&(logbook() + junk)).exits(0);
    let outcome = outcome.says(&["log.csv, row 245 (cell B245): arrived: `never`"]);
    let counts = "\
Learned from 230 of 246 drives. Left out:
  1 with a cell that cannot be read (log.csv, row 245)
  3 with no time (first: log.csv, row 18)
  1 with no place (log.csv, row 246)
  1 with an address that is not on the map (log.csv, row 242)
  1 off the map (log.csv, row 243)
  1 given twice (log.csv, row 247)
  3 ending near the start (a round trip) (first: log.csv, row 49)
  1 too fast to be true (log.csv, row 244)
  4 with a long stop on the way (first: log.csv, row 6)
";
    assert!(outcome.stdout.starts_with(counts), "{}", outcome.stdout);
}

#[test]
fn neither_the_order_of_rows_nor_the_threads_nor_the_kind_of_file_count() {
    let desk = Desk::with_town();
    let logbook = short_logbook(80);
    learn(desk.write("log.csv", &logbook), &["log.csv"]).exits(0);
    let expected = desk.read("speeds.json");

    // The last rows come first, in a workbook with real dates that show month first.
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet
        .write_row(0, 0, ["Start time", "End time", "From", "To"])
        .unwrap();
    let format = Format::new().set_num_format("m/d/yy h:mm");
    for (line, row) in logbook.lines().rev().take(50).zip(1..) {
        let (left, others) = line.split_once(',').unwrap();
        let left = ExcelDateTime::parse_from_str(&format!("{left}:00")).unwrap();
        sheet.write_with_format(row, 0, &left, &format).unwrap();
        sheet.write_row(row, 1, others.split(',')).unwrap();
    }
    workbook.save(desk.path("late.xlsx")).unwrap();
    desk.write("early.csv", short_logbook(30));
    learn(&desk, &["late.xlsx", "early.csv", "--threads", "1"]).exits(0);
    assert_eq!(desk.read("speeds.json"), expected);
}

#[test]
fn few_drives_are_warned_of_and_very_few_refused() {
    assert_eq!(learn_from(&short_logbook(33)).exits(0).stderr, "");
    let outcome = learn_from(&short_logbook(20)).exits(0);
    outcome.says(&["only 17 drives", "30 or more"]);
    learn_from(&short_logbook(6)).refuses(&["too few drives", "at least 10"]);
    learn_from(&short_logbook(0)).refuses(&["too few drives can be used: 0"]);
}

#[test]
fn drives_that_cannot_be_of_this_map_are_refused() {
    let rows = |to: &str, minutes: u32| {
        let row = |day| format!("24 King Street,{to},2026-03-{day} 08:00,{minutes}\n");
        "from,to,left,minutes\n".to_owned() + &(10..30).map(row).collect::<String>()
    };
    learn_from(&rows("41 Cedar Road", 300)).refuses(&["minutes and seconds mixed up"]);
    learn_from(&rows("48.1 11.5", 5)).refuses(&["20 off the map", "another city"]);

    let desk = Desk::new();
    desk.write("town.osm", "from,to,minutes\na,b,1\n");
    learn(desk.write("log.csv", logbook()), &["log.csv"]).refuses(&["a roads table"]);
    assert!(!desk.path("speeds.json").exists());
}

#[test]
fn the_logbook_is_never_overwritten() {
    let desk = Desk::with_town();
    desk.write("speeds.json", logbook());
    learn(&desk, &["speeds.json"]).refuses(&["never overwritten"]);
}

/// The seconds from 24 King Street to 41 Cedar Road at 08:20, and at noon.
fn planned_seconds(desk: &Desk, map: &str, options: &[&str]) -> [f64; 2] {
    let roster = "role,name,address,leaves
office,Centre,41 Cedar Road,
rep,Early,24 King Street,08:20
rep,Late,24 King Street,12:00";
    desk.write("two.csv", roster);
    let command = ["plan", "--map", map, "two.csv", "--format", "json"];
    let plan = desk.run(&[&command, options].concat()).exits(0).json();
    [0, 1].map(|trip| plan["trips"][trip]["trip_seconds"].as_f64().unwrap())
}

#[test]
fn learned_speeds_fit_a_later_extract_and_no_other_city() {
    let desk = Desk::with_town();
    learn(desk.write("log.csv", logbook()), &["log.csv"]).exits(0);
    let speeds = ["--speeds", "speeds.json"];
    let [empty, _] = planned_seconds(&desk, "town.osm", &[]);
    let planned = planned_seconds(&desk, "town.osm", &speeds);
    for (seconds, pace) in planned.into_iter().zip([2.2, 1.3]) {
        let truth = 60.0 + pace * empty;
        assert!((seconds / truth - 1.0).abs() < 0.12, "{seconds} {truth}");
    }

    let town = desk.read("town.osm");
    let renumbered = town
        .replace(" id=\"", " id=\"7")
        .replace("ref=\"", "ref=\"7");
    assert_ne!(renumbered, town);
    desk.write("later.osm", renumbered);
    assert_eq!(planned_seconds(&desk, "later.osm", &speeds), planned);

    desk.write("other.osm", town.replace("lat=\"46.", "lat=\"48."));
    desk.run(&[
        "plan",
        "--map",
        "other.osm",
        "two.csv",
        "--speeds",
        "speeds.json",
    ])
    .refuses(&["--speeds", "another city"]);
}

#[test]
fn the_settings_name_the_map_and_the_file_of_speeds() {
    let desk = Desk::with_town();
    desk.write("log.csv", short_logbook(40));
    desk.write("acm.toml", "map = \"town.osm\"\n");
    desk.run(&["learn", "log.csv"]).refuses(&["-o speeds.json"]);
    desk.write("acm.toml", "map = \"town.osm\"\nspeeds = \"ours.json\"\n");
    desk.run(&["learn", "log.csv"]).exits(0);
    assert_eq!(
        Speeds::from_json(desk.read("ours.json")).unwrap().drives(),
        37
    );
}
