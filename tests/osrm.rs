//! Trip times on real maps against those of OSRM's car profile.
#![allow(clippy::print_stdout)]

use serde_json::Value;

use crate::desk::{Desk, outside_file};

/// Linear between neighbours, as Python's `statistics.quantiles` has it.
fn quantile(sorted: &[f64], share: f64) -> f64 {
    let at = share * (sorted.len() + 1) as f64 - 1.0;
    sorted[at as usize] + at.fract() * (sorted[at as usize + 1] - sorted[at as usize])
}

#[test]
#[ignore = "needs ACM_TEST_DATA"]
fn times_agree_with_osrm() {
    for map in [
        "monaco.osm.pbf",
        "milan.osm.pbf",
        "malta.osm.pbf",
        "heidelberg.osm.pbf",
        "north-bayreuth.osm.gz",
    ] {
        let city = map.split('.').next().unwrap();
        let [map, roster, osrm] = [
            format!("maps/{map}"),
            format!("rosters/{city}.csv"),
            format!("rosters/{city}.osrm.json"),
        ]
        .map(|it| outside_file(&it));
        let osrm: Value = serde_json::from_slice(&std::fs::read(osrm).unwrap()).unwrap();
        let plan = Desk::new()
            .run(&["plan", "--map", &map, &roster, "--format", "json"])
            .exits(0)
            .json();

        let (mut total, mut differences) = (0.0, Vec::new());
        for trip in plan["trips"].as_array().unwrap() {
            let roles = ["rep", "customer", "station", "office"];
            let stops: Vec<&str> = roles.iter().filter_map(|it| trip[it].as_str()).collect();
            let mut seconds = 0.0;
            for leg in stops.windows(2) {
                seconds += osrm["legs"][leg[0]][leg[1]].as_f64().unwrap();
            }
            total += seconds;
            differences
                .push((trip["trip_seconds"].as_f64().unwrap() - seconds).abs() / seconds.max(60.0));
        }
        differences.sort_by(f64::total_cmp);
        let [median, p95] = [0.5, 0.95].map(|share| 100.0 * quantile(&differences, share));
        let regret = 100.0 * (total / osrm["best_total_seconds"].as_f64().unwrap() - 1.0);
        println!("{city}: median {median:.1}%, 95th percentile {p95:.1}%, regret {regret:.2}%");
        assert!(median <= 2.0 && p95 <= 8.0 && regret <= 0.3);
    }
}
