//! What `acm plan` prints and writes.

use serde_json::json;

use crate::desk::Desk;

const ROADS: &str =
    "from,to,minutes,oneway\nhome,shop,2,\nshop,depot,1.5,yes\ndepot,work,3,\nhome,work,4,\n";

fn one_pickup(customer: &str) -> Desk {
    let desk = Desk::new();
    let roster = format!(
        "role,name,node\nrep,Zoë,home\ncustomer,{customer},shop\nstation,North,depot\noffice,HQ,work\n"
    );
    desk.write("roads.csv", ROADS).write("roster.csv", roster);
    desk
}

const PLAN: [&str; 4] = ["plan", "--map", "roads.csv", "roster.csv"];

#[test]
fn json_has_the_documented_fields() {
    let plan = one_pickup("Rossi")
        .run(&[&PLAN[..], &["--format", "json"]].concat())
        .exits(0)
        .json();
    let whole = json!({ "version": 1, "total_seconds": 390, "average_arrival": "08:07", "unserved": [], "warnings": [] });
    let trip = json!({ "rep": "Zoë", "customer": "Rossi", "station": "North", "office": "HQ",
                       "direct_seconds": 240, "trip_seconds": 390, "arrival": "08:07" });
    for (expected, found) in [(whole, &plan), (trip, &plan["trips"][0])] {
        expected
            .as_object()
            .unwrap()
            .iter()
            .for_each(|(field, value)| assert_eq!(&found[field], value, "{field}"));
    }
}

#[test]
fn csv_opens_in_excel_with_accents_and_without_formulas() {
    for name in ["=1+1", "+1", "-A1", "@SUM(A1)"] {
        let desk = one_pickup(name);
        desk.run(&[&PLAN[..], &["-o", "plan.csv"]].concat())
            .exits(0);
        let csv = desk.read("plan.csv");
        assert!(
            csv.starts_with('\u{feff}') && csv.contains("Zoë") && csv.contains(&format!("'{name}")),
            "{csv}"
        );
        desk.run(&[
            "check",
            "--map",
            "roads.csv",
            "roster.csv",
            "--plan",
            "plan.csv",
        ])
        .exits(0);
    }
}

#[test]
fn a_name_cannot_steer_the_terminal() {
    let printed = one_pickup("a\u{1b}[2Jb").run(&PLAN).exits(0).stdout;
    assert!(printed.contains("a\\u001b[2Jb"), "{printed}");
}

#[test]
fn geojson_has_a_point_for_each_place_and_a_line_along_the_roads_for_each_rep() {
    let desk = Desk::with_town();
    let (map, plan) = (
        desk.plan_town(&["--format", "geojson"]).json(),
        desk.plan_town(&["--format", "json"]).json(),
    );
    let of_kind = |kind: &str| {
        Vec::from_iter(
            map["features"]
                .as_array()
                .unwrap()
                .iter()
                .filter(|it| it["geometry"]["type"] == kind),
        )
    };
    assert_eq!(
        (of_kind("Point").len(), of_kind("LineString").len()),
        (17, 7)
    );
    for (line, trip) in of_kind("LineString")
        .iter()
        .zip(plan["trips"].as_array().unwrap())
    {
        assert_eq!(&line["properties"], trip);
        let points: Vec<[f64; 2]> =
            serde_json::from_value(line["geometry"]["coordinates"].clone()).unwrap();
        assert!(
            points
                .iter()
                .all(|[lon, lat]| (lon + 12.5).abs() < 0.1 && (lat - 46.5).abs() < 0.1)
        );
        // The town's streets have a point at least every 250 m.
        assert!(
            points
                .windows(2)
                .all(|step| (step[0][0] - step[1][0]).hypot(step[0][1] - step[1][1]) < 0.003)
        );
    }
}

#[test]
fn output_files_hold_what_the_formats_print() {
    let desk = Desk::with_town();
    desk.plan_town(&[
        "-o",
        "a.json",
        "-o",
        "a.csv",
        "-o",
        "a.geojson",
        "-o",
        "a.txt",
    ])
    .exits(0);
    for (file, format) in [
        ("a.json", "json"),
        ("a.csv", "csv"),
        ("a.geojson", "geojson"),
        ("a.txt", "text"),
    ] {
        assert_eq!(
            desk.read(file),
            desk.plan_town(&["--format", format]).stdout
        );
    }
}

#[test]
fn a_file_that_must_not_or_cannot_be_written_stops_all_writing() {
    let desk = Desk::with_town();
    let roster = desk.read("roster.csv");
    for (file, why) in [
        ("./roster.csv", "never overwritten"),
        ("plan.pdf", "extension"),
        ("none/plan.csv", "no such folder"),
    ] {
        desk.plan_town(&["-o", "plan.json", "-o", file])
            .refuses(&[file, why]);
    }
    assert_eq!(
        (desk.read("roster.csv"), desk.path("plan.json").exists()),
        (roster, false)
    );
}
