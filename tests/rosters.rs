//! Rosters as people save them, and what they are told about their mistakes.

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use serde_json::{Value, json};

use crate::desk::{Desk, Outcome};

const ROADS: &str = "from,to,minutes,oneway\nMill,Église,2.5\nÉglise,Quay,4\nQuay,Mill,1,yes\n";
const ROSTER: &str = "\
role,name,node,leaves,minutes
office,Città,Quay,,
station,North,Quay,,
rep,Zoë,Mill,07:45,
customer,José,Église,,1.5
";
/// One street along the meridian 9° east.
const MAP: &str = r#"<osm><node id="1" lat="45" lon="9"/><node id="2" lat="45.02" lon="9"/>
<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/></way></osm>"#;

fn run(map: &str, files: &[(&str, &[u8])]) -> Outcome {
    let desk = Desk::new();
    desk.write("map", map);
    files
        .iter()
        .for_each(|(name, bytes)| _ = desk.write(name, bytes));
    desk.run(
        &[
            vec!["plan", "--format", "json", "--map", "map"],
            files.iter().map(|file| file.0).collect(),
        ]
        .concat(),
    )
}

fn trips(files: &[(&str, &[u8])]) -> Value {
    run(ROADS, files).exits(0).json()["trips"].take()
}

fn workbook() -> Vec<u8> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().set_name("Staff").unwrap();
    sheet
        .merge_range(0, 0, 0, 2, "Who drives", &Format::new())
        .unwrap();
    sheet
        .write_row_matrix(2, 0, [vec!["Name", "Node", "Leaves"], vec!["Zoë", "Mill"]])
        .unwrap();
    let time = ExcelDateTime::from_hms(7, 45, 0).unwrap();
    sheet
        .write_datetime_with_format(3, 2, time, &Format::new().set_num_format("h:mm AM/PM"))
        .unwrap();
    let sheet = workbook.add_worksheet().set_name("Customers").unwrap();
    sheet
        .write_row_matrix(
            0,
            0,
            [vec!["Customer", "Node", "Minutes"], vec!["José", "Église"]],
        )
        .unwrap();
    sheet.write_number(1, 2, 1.5).unwrap();
    workbook.save_to_buffer().unwrap()
}

#[test]
fn every_way_to_save_a_roster_gives_the_clean_file_s_plan() {
    let clean = trips(&[("day.csv", ROSTER.as_bytes())]);
    let facts = ["rep", "customer", "trip_seconds", "arrival"].map(|field| &clean[0][field]);
    assert_eq!(json!(facts), json!(["Zoë", "José", 480, "07:53"]));

    let european = format!(
        "Montag;;\r\n\r\n{}",
        ROSTER
            .replace(',', ";")
            .replace('.', ",")
            .replace("07:45", "7.45")
    );
    assert_eq!(
        trips(&[(
            "day.csv",
            &european.chars().map(|c| c as u8).collect::<Vec<_>>()
        )]),
        clean
    );
    let unicode = format!(
        "\u{feff}{}",
        ROSTER.replace(',', "\t").replace("07:45", "7:45 AM")
    );
    assert_eq!(
        trips(&[(
            "day.txt",
            &unicode
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect::<Vec<_>>()
        )]),
        clean
    );
    let (offices, stations) = (
        "name,node\nCittà,Quay".as_bytes(),
        "name,node\nNorth,Quay".as_bytes(),
    );
    assert_eq!(
        trips(&[
            ("day.xlsx", &workbook()),
            ("Offices.csv", offices),
            ("stations.tsv", stations)
        ]),
        clean
    );
}

#[test]
fn the_mistakes_of_all_files_come_in_one_run() {
    let day = ROSTER
        .replace("07:45", "early")
        .replace("José,Église", "José,Eglise");
    run(
        ROADS,
        &[
            ("day.csv", day.as_bytes()),
            ("customers.csv", b"name,node,rep\nRossi,Mill,Zoe\n"),
        ],
    )
    .refuses(&[
        "customers.csv, row 2 (cell C2): rep: there is no rep `Zoe`; did you mean `Zoë`?",
        "day.csv, row 4 (cell D4): leaves: `early` is not a time of day",
        "day.csv, row 5 (cell C5): node: there is no node `Eglise`; did you mean `Église`?",
    ]);
}

#[test]
fn a_mistyped_header_is_only_a_warning() {
    let outcome = run(
        ROADS,
        &[("day.csv", ROSTER.replace("leaves", "leavs").as_bytes())],
    );
    assert_eq!(
        outcome.exits(0).says(&["did you mean `leaves`?"]).json()["trips"][0]["leaves"],
        "08:00"
    );
}

#[test]
fn a_damaged_workbook_is_refused() {
    run(ROADS, &[("day.xlsx", &workbook()[..900])])
        .refuses(&["day.xlsx: this is not a readable .xlsx workbook"]);
}

const PLACED: &str = "role,name,lat,lon\noffice,C,45,9\nstation,S,45.01,9\nrep,Ana,45.02,9\n\
    customer,Rossi,45.015,9\n";

#[test]
fn swapped_columns_are_refused_and_one_swapped_row_is_its_own_trouble() {
    run(
        MAP,
        &[("day.csv", PLACED.replace("lat,lon", "lon,lat").as_bytes())],
    )
    .refuses(&["day.csv: latitude and longitude look swapped"]);
    let outcome = run(
        MAP,
        &[("day.csv", PLACED.replace("45.015,9", "9,45.015").as_bytes())],
    );
    let plan = outcome
        .exits(1)
        .says(&["row 5: Rossi cannot be served", "look swapped"])
        .json();
    assert_eq!(plan["trips"][0]["rep"], "Ana");
}

#[test]
fn a_roster_for_another_city_or_another_kind_of_map_is_refused() {
    run(MAP, &[("day.csv", PLACED.replace(",45", ",48").as_bytes())])
        .refuses(&["another city", "331 km away"]);
    run(ROADS, &[("day.csv", PLACED.as_bytes())])
        .refuses(&["there is no column `node`", "the map is a roads table"]);
    run(MAP, &[("day.csv", ROSTER.as_bytes())])
        .refuses(&["each row needs `lat` and `lon`, or an `address`"]);
}
