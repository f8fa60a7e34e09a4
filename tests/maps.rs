//! Maps of every kind: those that give a plan, and those that are refused.

use std::fs;

use crate::desk::{Desk, Outcome, outside_file, project_file};

fn plan_on(name: &str, map: impl AsRef<[u8]>) -> Outcome {
    Desk::with_town()
        .write(name, map)
        .run(&["plan", "--map", name, "roster.csv"])
}

fn town() -> String {
    fs::read_to_string(project_file("docs/examples/town.osm")).unwrap()
}

#[test]
fn a_map_s_content_counts_and_not_its_name() {
    assert_eq!(
        plan_on("export.txt", town()),
        plan_on("town.osm", town()).exits(0)
    );
}

#[test]
fn a_map_that_cannot_be_used_is_refused_with_its_name_and_the_cause() {
    plan_on("cut.osm", &town().as_bytes()[..100_000])
        .refuses(&["cut.osm: the map is cut off or corrupt"]);
    plan_on("cut.osm.gz", b"\x1f\x8b\x08\0\0\0")
        .refuses(&["cut.osm.gz: the map is cut off or corrupt"]);
    plan_on("text.osm.pbf", "404 Not Found")
        .refuses(&["text.osm.pbf", "it does not start as a PBF file does"]);
    plan_on("paths.osm", town().replace("\"highway\"", "\"railway\""))
        .refuses(&["paths.osm: the map has no roads"]);
    plan_on("empty.osm", "").refuses(&["empty.osm: the file is empty"]);
    plan_on("notes.txt", "Buy milk")
        .refuses(&["notes.txt: this is neither an OpenStreetMap extract"]);
    plan_on("roads.csv", "from,to,minutes\na,b,-1\n")
        .refuses(&["roads.csv, row 2 (cell C2): minutes"]);
    Desk::with_town()
        .run(&["plan", "--map", "none.osm", "roster.csv"])
        .refuses(&["cannot read none.osm"]);
}

#[test]
fn a_download_that_stopped_half_way_and_a_history_are_refused() {
    let ending_in = |text: &str| town().replace("</osm>", &format!("{text}</osm>"));
    let remark = "<remark> runtime error: Query timed out after 26 seconds. </remark>";
    plan_on("half.osm", ending_in(remark)).refuses(&["half.osm", "half-way", "Query timed out"]);
    let versions = r#"<way id="0" version="1"/><way id="0" version="2" visible="false"/>"#;
    plan_on("all.osh", ending_in(versions)).refuses(&["all.osh", "the history of its edits"]);
}

#[test]
fn a_bad_pbf_gives_one_line_and_no_panic() {
    // One block with one relation, whose member is of type 7.
    let relation = b"\x22\x0B\x08\x01\x42\x01\x00\x4A\x01\x02\x52\x01\x07";
    let header = b"\0\0\0\x0B\x0A\x07OSMData\x18\x11\x0A\x0F\x12\x0D";
    let outcome = plan_on("bad.osm.pbf", [&header[..], relation].concat());
    assert_eq!(outcome.stderr.lines().count(), 1, "{}", outcome.stderr);
    outcome.refuses(&["bad.osm.pbf", "a member of no known type"]);
}

#[test]
fn a_roads_table_keeps_to_its_one_ways_and_its_quickest_roads() {
    let desk = Desk::new();
    desk.write(
        "roads.csv",
        "from,to,minutes,oneway\na,b,1,yes\nb,c,9\nc,b,2.5\nc,a,4\n",
    )
    .write(
        "day.csv",
        "role,name,node,office\noffice,A,a\noffice,B,b\nrep,Ana,a,B\nrep,Bo,b,A\n",
    );
    let plan = desk
        .run(&["plan", "--map", "roads.csv", "day.csv", "--format", "json"])
        .exits(0)
        .json();
    assert_eq!(
        [0, 1].map(|rep| &plan["trips"][rep]["trip_seconds"]),
        [60, 390]
    );
}

/// Two places in each real map, from some hundred metres to a few kilometres apart.
const REAL: [(&str, &str, &str); 11] = [
    ("columbus.osm.pbf", "39.9739,-83.0268", "39.9768,-83.0124"),
    ("heidelberg.osm.pbf", "49.4009,8.6494", "49.3885,8.7106"),
    ("helsinki.osm.pbf", "60.1683,24.9353", "60.1679,24.9461"),
    ("malta.osm.pbf", "35.8750,14.5219", "35.9118,14.4961"),
    ("manhattan.osm.pbf", "40.7505,-73.9934", "40.7736,-73.9566"),
    ("milan.osm.pbf", "45.4510,9.1508", "45.4826,9.2188"),
    ("monaco.osm.pbf", "43.7324,7.4179", "43.7434,7.4317"),
    (
        "north-bayreuth.osm.gz",
        "49.9742,11.6032",
        "49.9796,11.6040",
    ),
    ("porto.osm.pbf", "41.1463,-8.6071", "41.1677,-8.6878"),
    ("tempe-asu.osm", "33.4232,-111.9328", "33.4191,-111.9284"),
    (
        "west-oakland.osm.bz2",
        "37.8088,-122.2964",
        "37.8067,-122.2998",
    ),
];

#[test]
#[ignore = "needs ACM_TEST_DATA"]
fn every_real_map_gives_a_plan() {
    assert_eq!(
        fs::read_dir(outside_file("maps")).unwrap().count(),
        REAL.len()
    );
    for (name, here, there) in REAL {
        let roster = format!(
            "role,name,lat,lon\nrep,Ana,{here}\ncustomer,Rossi,{there}\n\
             station,S,{there}\noffice,C,{here}\n"
        );
        let args = [
            "plan",
            "--no-cache",
            "--format",
            "json",
            "day.csv",
            "--map",
            &outside_file(&format!("maps/{name}")),
        ];
        let plan = Desk::new()
            .write("day.csv", roster)
            .run(&args)
            .exits(0)
            .json();
        assert!(
            (60.0..3600.0).contains(&plan["total_seconds"].as_f64().unwrap()),
            "{name}: {plan}"
        );
    }
}

#[test]
#[ignore = "needs ACM_TEST_DATA"]
fn every_real_map_is_refused_once_it_is_cut_off_or_corrupt() {
    for (name, ..) in REAL {
        let mut bytes = fs::read(outside_file(&format!("maps/{name}"))).unwrap();
        let middle = bytes.len() / 2;
        plan_on(name, &bytes[..middle]).refuses(&[name, "cut off or corrupt"]);
        bytes[middle..middle + 64].fill(0xFF);
        plan_on(name, bytes).refuses(&[name, "cut off or corrupt"]);
    }
}
