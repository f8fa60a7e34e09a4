//! Which streets end only because the extract does.

use acm_model::osm::Extract;

use super::sketch::{Sketch, with_extract};

/// The names of the clipped streets of a map that spans 10 km, with `more` in its file.
fn clipped(unnamed_streets: i32, more: &str) -> Vec<String> {
    let mut map = Sketch::default();
    map.line(&[(0, 0), (9999, 9999)], "highway=residential|name=across");
    map.line(
        &[(5000, 4000), (5100, 4000)],
        "highway=residential|name=lane",
    );
    map.line(&[(5000, 3000), (5100, 3000)], "highway=tertiary|name=main");
    let nodes = [map.node((5000, 2000), ""), map.node((5100, 2000), ""), -1];
    map.way(&nodes, "highway=residential|name=torn");
    for east in 0..unnamed_streets {
        map.line(&[(east, 7000), (east, 7100)], "highway=service");
    }
    let xml = map.xml().replace("</osm>", &format!("{more}</osm>"));
    let map = with_extract(xml.as_bytes(), Extract::streets).unwrap();
    let streets = map.streets().iter().filter(|street| street.clipped);
    let mut names: Vec<String> = streets.map(|street| map.name(street).to_owned()).collect();
    names.retain(|name| !name.is_empty());
    names.sort();
    names
}

#[test]
fn a_small_map_is_whole_unless_it_says_otherwise() {
    assert_eq!(clipped(0, ""), ["torn"]);
    let bounds = r#"<bounds minlat="0" minlon="0" maxlat="1" maxlon="1"/>"#;
    assert_eq!(clipped(0, bounds), ["across", "torn"]);
}

#[test]
fn on_a_large_map_dead_ends_at_the_edge_and_of_main_roads_are_cuts() {
    assert_eq!(clipped(2000, ""), ["across", "main", "torn"]);
}
