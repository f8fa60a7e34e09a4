//! Rosters with street addresses, and how estimates show in each report.

use calamine::Reader;
use serde_json::{Value, json};

use crate::desk::{Desk, Outcome, outside_file};

/// Elm Road runs east along the equator, and Back Lane 55 m north of it; they join at the west end.
/// Number 6 stands nearer to Back Lane.
const MAP: &str = r#"<osm>
<node id="1" lat="0" lon="0"/><node id="2" lat="0" lon="0.01"/>
<node id="3" lat="0.0005" lon="0"/><node id="4" lat="0.0005" lon="0.01"/>
<way id="1"><nd ref="1"/><nd ref="2"/>
  <tag k="highway" v="residential"/><tag k="name" v="Elm Road"/></way>
<way id="2"><nd ref="1"/><nd ref="3"/><nd ref="4"/>
  <tag k="highway" v="residential"/><tag k="name" v="Back Lane"/></way>
<node id="5" lat="0.0001" lon="0.002">
  <tag k="addr:street" v="Elm Road"/><tag k="addr:housenumber" v="2"/></node>
<node id="6" lat="0.0004" lon="0.006">
  <tag k="addr:street" v="Elm Road"/><tag k="addr:housenumber" v="6"/></node>
</osm>"#;

/// Plans for one rep and the one customer whose `lat,lon,address` is `place`.
fn plan(desk: &Desk, place: &str, options: &[&str]) -> Outcome {
    let others = "role,name,lat,lon,address\n\
                  office,Centre,0,0.009\nstation,North,0,0.008\nrep,Ana,,,2 Elm Rd\n";
    desk.write("map.osm", MAP)
        .write("day.csv", format!("{others}customer,Rossi,{place}\n"));
    desk.run(&[&["plan", "--map", "map.osm", "day.csv"], options].concat())
}

fn trip(place: &str) -> Value {
    plan(&Desk::new(), place, &["--format", "json"])
        .exits(0)
        .json()["trips"][0]
        .take()
}

#[test]
fn a_house_is_put_on_the_street_that_it_names() {
    let (named, nearest) = (trip(",,6 Elm Rd"), trip("0.0004,0.006"));
    // 778 m along Elm Road at 25 km/h, with no detour.
    assert!(
        (named["trip_seconds"].as_f64().unwrap() - 112.1).abs() < 0.3,
        "{named}"
    );
    assert_eq!(named["approximate"], json!([]));
    assert!(
        nearest["trip_seconds"].as_f64().unwrap() > 300.0,
        "{nearest}"
    );
}

#[test]
fn coordinates_win_over_an_address() {
    assert_eq!(
        trip("0.0004,0.006,2 Elm Rd")["trip_seconds"],
        trip("0.0004,0.006")["trip_seconds"]
    );
    assert_eq!(
        plan(&Desk::new(), "0,0.005,Nowhere 1", &[]).exits(0).stderr,
        ""
    );
}

#[test]
fn an_estimate_is_marked_in_every_report() {
    let desk = Desk::new();
    let files = [
        "-o",
        "plan.json",
        "-o",
        "plan.csv",
        "-o",
        "plan.geojson",
        "-o",
        "plan.xlsx",
    ];
    let warning = "day.csv, row 5: Rossi: `4 Elm Rd`: approximate: the map has no number 4 on \
                   Elm Road, at 0.0001 0.0020, so it is placed between 2 and 6";
    let outcome = plan(&desk, ",,4 Elm Rd", &files).exits(0).says(&[warning]);
    assert!(
        outcome.stdout.contains("Rossi (approximate)")
            && !outcome.stdout.contains("Ana (approximate)")
    );

    let [plan, geojson] =
        ["plan.json", "plan.geojson"].map(|name| desk.read(name).parse::<Value>().unwrap());
    assert_eq!(
        (&plan["trips"][0]["approximate"], &plan["warnings"]),
        (&json!(["customer"]), &json!([warning]))
    );
    let features = geojson["features"].as_array().unwrap().iter();
    let marked = features.filter(|it| it["properties"]["approximate"] == true);
    let marked: Vec<Value> = marked
        .map(|it| json!([it["properties"]["name"], it["geometry"]["coordinates"]]))
        .collect();
    assert_eq!(marked, [json!(["Rossi", [0.004, 0.00025]])]);

    let mut csv = csv::Reader::from_path(desk.path("plan.csv")).unwrap();
    let column = csv
        .headers()
        .unwrap()
        .iter()
        .position(|header| header == "approximate")
        .unwrap();
    assert_eq!(&csv.records().next().unwrap().unwrap()[column], "customer");
    let sheet = calamine::open_workbook_auto(desk.path("plan.xlsx"))
        .unwrap()
        .worksheet_range("Plan")
        .unwrap();
    let column = sheet
        .headers()
        .unwrap()
        .iter()
        .position(|header| header == "approximate")
        .unwrap();
    assert_eq!(sheet[(1, column)], "customer");
}

#[test]
fn an_unknown_street_leaves_its_customer_unserved_with_the_closest_names() {
    let outcome = plan(&Desk::new(), ",,7 Elk Road", &["--format", "json"])
        .exits(1)
        .says(&["day.csv, row 5: Rossi"]);
    let (plan, cause) = (
        outcome.json(),
        "the map has no street of that name; closest: Elm Road",
    );
    assert!(
        plan["unserved"][0]["reason"]
            .as_str()
            .unwrap()
            .contains(cause),
        "{plan}"
    );
    assert_eq!(plan["trips"][0]["rep"], "Ana");
}

#[test]
fn addresses_of_another_city_are_refused() {
    let desk = Desk::new();
    desk.write("map.osm", MAP).write(
        "day.csv",
        "role,name,address\noffice,Centre,Via Roma 1\nrep,Ana,Via Dante 2\n",
    );
    desk.run(&["plan", "--map", "map.osm", "day.csv"])
        .refuses(&["another city", "Via Dante 2"]);
}

#[test]
fn cached_addresses_give_the_same_plan() {
    let desk = Desk::new();
    let runs =
        [&["--no-cache"][..], &[], &[]].map(|options| plan(&desk, ",,4 Elm Rd", options).exits(0));
    assert_eq!([&runs[1], &runs[2]], [&runs[0]; 2]);
}

#[test]
fn pasted_coordinates_and_links_place_a_row() {
    let wanted = trip("0.0004,0.006")["trip_seconds"].take();
    for cell in [
        "\"0.0004, 0.006\"",
        "\"Nowhere 1, geo:0.0004,0.006\"",
        "\"https://www.google.com/maps/@0.0004,0.006,18z\"",
    ] {
        assert_eq!(trip(&format!(",,{cell}"))["trip_seconds"], wanted, "{cell}");
    }
    plan(&Desk::new(), ",,https://maps.app.goo.gl/Ab12Cd", &[])
        .exits(1)
        .says(&["row 5: Rossi", "short link", "needs the network"]);
}

#[test]
fn one_column_can_hold_both_coordinates() {
    let plan = |cells: &str| {
        let others = "office,Centre,0.0 0.009\nstation,North,0.0 0.008\nrep,Ana,,2 Elm Rd";
        let roster = format!("role,name,coordinates,address\n{others}\ncustomer,Rossi,{cells}\n");
        let desk = Desk::new();
        desk.write("map.osm", MAP).write("day.csv", roster);
        desk.run(&["plan", "--map", "map.osm", "day.csv", "--format", "json"])
    };
    let seconds = |outcome: Outcome| outcome.exits(0).json()["trips"][0]["trip_seconds"].take();
    assert_eq!(
        seconds(plan("0°0.024'N 0°0.36'E")),
        trip("0.0004,0.006")["trip_seconds"]
    );
    let by_address = plan("n/a yet,6 Elm Rd").says(&["(cell C5)", "the address is used"]);
    assert_eq!(seconds(by_address), trip(",,6 Elm Rd")["trip_seconds"]);
    plan("https://goo.gl/maps/Ab12").refuses(&["(cell C5)", "short link"]);
}

#[test]
fn coordinates_far_from_their_address_are_warned_of() {
    let warning = "row 5: Rossi: the coordinates are 778 m from `2 Elm Rd`";
    plan(&Desk::new(), "0.0001,0.009,2 Elm Rd", &[])
        .exits(0)
        .says(&[warning]);
    assert_eq!(
        plan(&Desk::new(), "0.0001,0.003,2 Elm Rd", &[])
            .exits(0)
            .stderr,
        ""
    );
}

#[test]
fn a_place_far_from_its_road_is_approximate() {
    let outcome = plan(&Desk::new(), "-0.003,0.005", &["--format", "json"])
        .exits(0)
        .says(&["Rossi: approximate: put on a road 334 m away; the gap adds 0.9 min each way"]);
    assert_eq!(
        outcome.json()["trips"][0]["approximate"],
        json!(["customer"])
    );
    assert_eq!(trip("-0.0008,0.005")["approximate"], json!([]));
}

#[test]
fn a_place_beyond_the_extract_is_blamed_on_its_border() {
    // With this road, the map reaches far to the north.
    let far_road = r#"<osm><node id="9" lat="0.03" lon="0"/><way id="9"><nd ref="3"/><nd ref="9"/>
        <tag k="highway" v="residential"/></way>"#;
    let warnings = |lat: f64| {
        let others = "office,Centre,0,0.009\nstation,North,0,0.008\nrep,Ana,0,0.001";
        let roster = format!("role,name,lat,lon\n{others}\ncustomer,Rossi,{lat},0.005\n");
        let desk = Desk::new();
        desk.write("map.osm", MAP.replace("<osm>", far_road))
            .write("day.csv", roster);
        desk.run(&["plan", "--map", "map.osm", "day.csv"])
            .says(&["Rossi"])
            .stderr
    };
    for lat in [-0.004, -0.02] {
        assert!(warnings(lat).contains("take a larger extract"), "{lat}");
        assert!(!warnings(-lat).contains("border"), "{lat}");
    }
}

#[test]
#[ignore = "needs ACM_TEST_DATA"]
fn heidelberg_exports_are_placed_and_their_faults_named() {
    for (customers, words) in [
        (
            "long-streets",
            "Rohrbacher Straße, Heidelberg, so it is placed in the middle",
        ),
        ("stale-coordinates", "the coordinates are 12 km from"),
        ("pasted", ""),
    ] {
        let map = outside_file("maps/heidelberg.osm.pbf");
        let base = outside_file("faults/exports/base.csv");
        let customers = outside_file(&format!("faults/exports/customers-{customers}.csv"));
        let outcome = Desk::new()
            .run(&["plan", "--map", &map, &base, &customers])
            .says(&[words]);
        assert!(outcome.stdout.contains("Anna Becker"), "{outcome:?}");
        assert!(!outcome.stderr.contains("cannot be"), "{outcome:?}");
    }
}
