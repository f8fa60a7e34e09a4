//! An area of a map speaks for the whole only when it gives what the plain search gives there.

use std::cell::Cell;

use acm_routing::model::osm::atlas::{Atlas, Circle, Gazetteer, Tile};
use acm_routing::model::{Party, Roster, StreetMap, TravelTimes};
use acm_routing::{Places, Point, Position, Preparation, Route, StreetRouter};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use crate::grids::{grids, junction};
use crate::seeded;
use crate::sketch::Sketch;

const SIDE: usize = 36;
const TILE_SIZE: usize = 8;
const KINDS: [&str; 12] = [
    "",
    "",
    "",
    "",
    "",
    "",
    "",
    "highway=primary",
    "highway=primary",
    "oneway=yes",
    "access=private",
    "highway=footway",
];

/// The atlas of `map`, and the tiles that `choose` picks from it.
fn tiles_of(map: &StreetMap, choose: impl Fn(&Atlas) -> Vec<u32>) -> (Atlas, Vec<u32>, Vec<Tile>) {
    let (atlas, tiles) = Atlas::split(map, TILE_SIZE, |tile| tile);
    let numbers = choose(&atlas);
    let chosen = (0..)
        .zip(tiles)
        .filter(|(number, _)| numbers.contains(number));
    let tiles = chosen.map(|(_, tile)| tile).collect();
    (atlas, numbers, tiles)
}

#[derive(Debug, PartialEq)]
struct Answers {
    times: TravelTimes,
    route: Vec<Option<Route<Point>>>,
}

/// For a rep, a customer, a station and an office at `points`; `None` if they are not proved.
fn answers(router: &StreetRouter, points: &[Point]) -> Option<Answers> {
    let mut roster = Roster::new();
    let office = roster.add_office(Party::new("3"));
    roster.add_rep(Party::new("0"), office);
    roster.add_customer(Party::new("1"));
    roster.add_station(Party::new("2"));
    let locator = router.locator();
    let locate = |&point: &Point| locator.locate(point, None, 500.0).unwrap();
    let positions: Vec<Position> = points.iter().map(locate).collect();
    let places = Places::new(&roster, |party| {
        positions.get(party.name.parse::<usize>().ok()?)
    });

    let times = router.travel_times(&places).unwrap();
    let route = router
        .routes_through(&[positions.iter().collect()])
        .unwrap();
    let is_proved = router.speaks_for_whole_map(&places, &times).unwrap();
    is_proved.then_some(Answers { times, route })
}

#[test]
fn what_an_area_proves_is_what_the_whole_map_gives() {
    let (proved, unproved) = (Cell::new(0), Cell::new(0));
    let rosters = vec(vec((-0.25..0.25f64, -0.25..0.25f64), 4), 30);
    let outcome = TestRunner::new(seeded(4)).run(&(grids(SIDE, &KINDS), rosters), |input| {
        let (grid, rosters) = input;
        let map = grid.map();
        let centre = grid.point(junction(SIDE * SIDE / 2 + SIDE / 2));
        let circle = Circle {
            centre,
            metres: 1_000.0,
        };
        let (atlas, numbers, tiles) = tiles_of(&map, |atlas| atlas.tiles_near([circle]));
        let joined = atlas.join(&numbers, tiles, map.rules());
        let area = StreetRouter::of_area(joined.map, &joined.rim, Preparation::FULL);
        let whole = StreetRouter::new(map, Preparation::for_searches(0));

        for (number, offsets) in rosters.iter().enumerate() {
            // From one block to all of the area.
            let degrees = 0.0013 * (number + 1) as f64;
            let point = |&(north, east): &(f64, f64)| {
                Point::new(
                    centre.lat() + north * degrees,
                    centre.lon() + east * degrees,
                )
                .unwrap()
            };
            let points: Vec<Point> = offsets.iter().map(point).collect();
            match answers(&area, &points) {
                Some(found) => {
                    prop_assert_eq!(Some(found), answers(&whole, &points));
                    proved.update(|count| count + 1);
                }
                None => unproved.update(|count| count + 1),
            }
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(
        proved.get() >= 20 && unproved.get() >= 20,
        "{proved:?} {unproved:?}"
    );
}

#[test]
fn a_closure_found_from_tiles_is_the_whole_maps() {
    let sketch = Sketch::new("abcdefghijklm\nnopqrstuvwxyz")
        .ways("abcdefghijklm", "name=High")
        .ways("nopqrs", "name=Low ref=B7")
        .ways("stuvwxyz", "name=Lower")
        .ways("an bo cp dq er fs gt hu iv jw kx ly mz", "");
    let map = sketch.map();
    let gazetteer = Gazetteer::new(&map, TILE_SIZE);
    let between = sketch.point('y').towards(sketch.point('z'), 0.5);
    let point = format!("{},{}", between.lat(), between.lon());
    for place in ["High", "lower", "B7", "Low, Oakham", "Lowr", &point, "9,9"] {
        let (atlas, numbers, tiles) = tiles_of(&map, |it| it.tiles_for_closure(&gazetteer, place));
        let found = atlas.find_closure(&gazetteer, &numbers, tiles, place);
        assert_eq!(found, map.find_closure(place), "{place}");
    }
}
