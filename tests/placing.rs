//! Rosters that do not fit their map, and plans that depend on nothing but the input's meaning.

use crate::desk::Desk;

const HEADER: &str = "role,name,lat,lon";
const ROWS: [&str; 6] = [
    "office,Centre,46.505,-12.499",
    "station,Depot,46.510,-12.507",
    "rep,Ana,46.510,-12.523",
    "rep,Bo,46.489,-12.520",
    "customer,Rossi,46.516,-12.514",
    "customer,Verdi,46.495,-12.516",
];

fn town_with(header: &str, rows: &[&str]) -> Desk {
    let desk = Desk::with_town();
    desk.write("roster.csv", format!("{header}\n{}\n", rows.join("\n")));
    desk
}

#[test]
fn swapped_coordinates_and_another_city_are_refused() {
    town_with("role,name,lon,lat", &ROWS)
        .plan_town(&[])
        .refuses(&["roster.csv", "look swapped"]);
    let elsewhere = ROWS.map(|row| row.replace("46.", "48."));
    town_with(HEADER, &elsewhere.each_ref().map(String::as_str))
        .plan_town(&[])
        .refuses(&["another city"]);
}

#[test]
fn one_place_off_the_map_leaves_the_rest_of_the_plan_as_it_is() {
    let whole = town_with(HEADER, &ROWS)
        .plan_town(&["--format", "json"])
        .exits(0)
        .json();
    for (row, code, words) in [
        (
            "customer,Far,46.6,-12.5",
            1,
            "Far cannot be served: the nearest road is",
        ),
        (
            "customer,Far,-12.5,46.5",
            1,
            "latitude and longitude look swapped",
        ),
        ("rep,Far,46.6,-12.5", 1, "Far is left out"),
        ("station,Far,46.6,-12.5", 0, "Far is left out"),
    ] {
        let outcome =
            town_with(HEADER, &[&ROWS[..], &[row]].concat()).plan_town(&["--format", "json"]);
        assert_eq!(
            outcome.exits(code).says(&["row 8", words]).json()["trips"],
            whole["trips"]
        );
    }
}

#[test]
fn the_snap_limit_decides_how_far_a_road_may_be() {
    let desk = town_with(
        HEADER,
        &[&ROWS[..5], &["customer,Farm,46.535,-12.5"]].concat(),
    );
    desk.plan_town(&[])
        .exits(1)
        .says(&["--snap-limit of 500 m"]);
    desk.plan_town(&["--snap-limit", "2000"]).exits(0);
}

/// Many reps share a home and many customers a house, so nearly every choice is a tie.
#[test]
fn neither_row_order_nor_threads_change_the_plan() {
    let twins = |row: &'static str, count| {
        (0..count).map(move |twin| row.replacen(",46", &format!(" {twin},46"), 1))
    };
    let mut rows = Vec::new();
    for (row, count) in ROWS.into_iter().zip([1, 2, 40, 30, 25, 20]) {
        rows.extend(twins(row, count));
    }
    let plan = |stride: usize, threads: &str| {
        let shuffled: Vec<&str> = (0..rows.len())
            .map(|at| rows[at * stride % rows.len()].as_str())
            .collect();
        town_with(HEADER, &shuffled)
            .plan_town(&["--format", "geojson", "--threads", threads])
            .exits(0)
            .stdout
    };
    let first = plan(1, "1");
    for (stride, threads) in [(1, "5"), (117, "2"), (35, "3")] {
        assert_eq!(plan(stride, threads), first);
    }
}
