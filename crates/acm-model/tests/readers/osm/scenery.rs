//! Water and parks.

use acm_model::osm::{Area, Extract, Scenery};

use super::sketch::{At, Sketch, point, with_extract};

fn scenery(map: &Sketch) -> Scenery {
    with_extract(map.xml().as_bytes(), Extract::scenery).unwrap()
}

fn covers(areas: &[Area], at: At) -> bool {
    areas.iter().any(|area| area.contains(point(at)))
}

#[test]
fn ponds_parks_and_rivers_are_read_unless_they_are_underground() {
    let mut map = Sketch::default();
    map.ring((0, 0), "natural=water");
    map.ring((100, 0), "leisure=park");
    map.ring((200, 0), "natural=water|covered=yes");
    map.line(&[(0, 50), (300, 50)], "waterway=river");
    map.line(&[(0, 90), (300, 90)], "waterway=canal|tunnel=culvert");
    let Scenery {
        water,
        parks,
        rivers,
        ..
    } = scenery(&map);
    let spots = [(0, 0), (100, 0), (200, 0)];
    assert_eq!(spots.map(|at| covers(&water, at)), [true, false, false]);
    assert_eq!(spots.map(|at| covers(&parks, at)), [false, true, false]);
    assert_eq!(rivers, [[point((0, 50)), point((300, 50))]]);
}

#[test]
fn a_lake_is_joined_from_its_ways_and_keeps_its_island() {
    let mut map = Sketch::default();
    let [a, b, c, d] = [(-99, -99), (99, -99), (99, 99), (-99, 99)].map(|at| map.node(at, ""));
    let members = [
        ("way", map.way(&[a, b, c], ""), "outer"),
        ("way", map.way(&[a, d, c], ""), "outer"),
        ("way", map.ring((0, 0), ""), "inner"),
    ];
    map.relation(&members, "type=multipolygon|natural=water");
    let water = scenery(&map).water;
    let spots = [(50, 20), (0, 0), (150, 0)];
    assert_eq!(spots.map(|at| covers(&water, at)), [true, false, false]);
}

#[test]
fn the_sea_lies_right_of_the_coast_but_never_over_homes() {
    let sea = |coast: &[At]| {
        let mut map = Sketch::default();
        map.line(coast, "natural=coastline");
        map.line(&[(500, 900), (600, 900)], "highway=residential");
        scenery(&map).water
    };
    let bay = sea(&[(0, 0), (300, 300), (700, 300), (1000, 0)]);
    assert!(covers(&bay, (500, 100)) && !covers(&bay, (500, 500)));
    let mut map = Sketch::default();
    map.ring((0, 0), "natural=coastline");
    let round_an_island = scenery(&map).water;
    assert!(covers(&round_an_island, (500, 0)) && !covers(&round_an_island, (0, 0)));
    let backward = sea(&[(1000, 0), (700, 300), (300, 300), (0, 0)]);
    assert!(!covers(&backward, (500, 800)));
}
