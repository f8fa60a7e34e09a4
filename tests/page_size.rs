//! The size of the page for a real city. This needs outside data, but no browser.

use crate::desk::{Desk, outside_file};

#[test]
#[ignore = "needs ACM_TEST_DATA"]
fn a_thousand_reps_in_milan_take_under_five_megabytes() {
    let desk = Desk::new();
    let [map, roster] = ["maps/milan.osm.pbf", "rosters/milan-1000.csv"].map(outside_file);
    let plan = desk
        .run(&[
            "plan",
            "--map",
            &map,
            &roster,
            "-o",
            "plan.html",
            "--format",
            "json",
        ])
        .json();
    let page = desk.read("plan.html");
    assert_eq!(
        page.matches("<article").count(),
        plan["trips"].as_array().unwrap().len()
    );
    assert!(page.len() < 5_000_000, "{} bytes", page.len());
}
