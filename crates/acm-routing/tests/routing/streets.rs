//! Driving on street maps: one-ways, turns, restrictions and private roads.

use acm_routing::{Point, StreetRouter};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::sketch::Sketch;
use crate::{PREPARATIONS, seeded};

const CROSSING: &str = "
  n

  1
w2x3e
  4
  s";

const BLOCKS: &str = "
a1b2c3d

e4f5g6h";

#[test]
fn a_place_is_left_in_either_direction_and_within_its_own_street() {
    let street = Sketch::new("a1234b").ways("ab", "");
    assert_eq!(
        (
            street.seconds('1', '4'),
            street.seconds('4', '1'),
            street.seconds('2', '2')
        ),
        (43, 43, 0)
    );
}

#[test]
fn a_place_behind_on_a_one_way_street_takes_a_drive_round_the_block() {
    let block = Sketch::new("a12b\n\nd  c")
        .ways("ab", "oneway=yes")
        .ways("bcda", "");
    assert_eq!(block.drive('1', '2'), Some(("12".into(), 14)));
    assert_eq!(block.drive('2', '1'), Some(("2bcda1".into(), 130)));
}

#[test]
fn turning_across_the_traffic_costs_more_than_turning_with_it() {
    let crossing = Sketch::new(CROSSING).ways("nxs wxe", "");
    assert_eq!(
        ['1', '3', '2'].map(|to| crossing.seconds('4', to)),
        [29, 31, 35]
    );
}

#[test]
fn clockwise_roundabouts_mean_that_traffic_keeps_left() {
    let crossing = Sketch::new(&format!("{CROSSING}\n a b\n\n d c")).ways("nxs wxe sa", "");
    let crossing = crossing.ways("abcda", "junction=roundabout");
    assert_eq!(['3', '2'].map(|to| crossing.seconds('4', to)), [35, 31]);
}

#[test]
fn a_forbidden_turn_leads_to_a_u_turn_at_the_next_dead_end() {
    let crossing = Sketch::new(CROSSING)
        .ways("sx xn wx xe", "")
        .restriction("no_left_turn", "sx x wx");
    assert_eq!(crossing.drive('4', '2'), Some(("4xex2".into(), 115)));
    assert_eq!(crossing.path('2', '4'), "2x4");
}

#[test]
fn an_only_restriction_forbids_every_other_turn() {
    let crossing = Sketch::new(CROSSING)
        .ways("sx xn wx xe", "")
        .restriction("only_straight_on", "sx x xn");
    assert_eq!(
        ['1', '2', '3'].map(|to| crossing.path('4', to)),
        ["4x1", "4xnx2", "4xnx3"]
    );
}

#[test]
fn a_restriction_through_ways_binds_only_those_who_came_by_its_first() {
    let blocks = || Sketch::new(BLOCKS).ways("ab bc cd ef fg gh ae bf cg dh", "");
    assert_eq!(blocks().path('1', '4'), "1ae4");
    assert_eq!(blocks().path('1', '3'), "1bc3");
    let banned = blocks().restriction("no_straight_on", "ab bc cd");
    assert!(!banned.path('1', '3').starts_with("1bc3"));
    assert_eq!(
        (banned.path('2', '3'), banned.path('3', '1')),
        ("2c3".into(), "3cb1".into())
    );
    let bound = blocks().restriction("only_u_turn", "ab bf fg gh");
    assert_eq!(bound.path('1', '6'), "1bfg6");
    assert_ne!(bound.path('1', '2'), "1b2");
}

#[test]
fn a_private_road_leads_to_its_own_places_and_is_no_short_cut() {
    for access in ["private", "destination", "delivery", "customers"] {
        let blocks = Sketch::new(BLOCKS)
            .ways("ab cd efgh ae bf cg dh", "")
            .ways("bc", &format!("access={access}"));
        assert_eq!(blocks.path('1', '3'), "1bfgc3");
        assert_eq!(
            (blocks.seconds('1', '2'), blocks.seconds('2', '3')),
            (29, 29)
        );
    }
}

#[test]
fn a_ferry_joins_two_shores() {
    let shores = Sketch::new("a1b    c2d")
        .ways("ab cd", "")
        .ways("bc", "route=ferry duration=00:10");
    assert_eq!(shores.drive('1', '2'), Some(("1bc2".into(), 629)));
}

const KINDS: [&str; 7] = [
    "",
    "",
    "oneway=yes",
    "oneway=-1",
    "access=private",
    "highway=primary",
    "highway=footway",
];

/// Five by five junctions, with streets of all kinds and restrictions of up to four ways.
fn towns() -> impl Strategy<Value = Sketch> {
    let restriction = (0..25u8, vec(0..4usize, 2..5), any::<bool>());
    (vec(0..KINDS.len(), 40), vec(restriction, 0..40)).prop_map(|(kinds, restrictions)| {
        let step = |at: u8, direction: usize| {
            let (column, row) = (at % 5, at / 5);
            let possible = [column < 4, row < 4, column > 0, row > 0][direction];
            possible.then(|| at.wrapping_add_signed([1, 5, -1, -5][direction]))
        };
        let way =
            |a: u8, b: u8| String::from_iter([a.min(b), a.max(b)].map(|at| char::from(b'a' + at)));
        let ways = (0..25)
            .flat_map(|at| (0..2).filter_map(move |direction| Some(way(at, step(at, direction)?))));
        let town = Sketch::new("abcde\nfghij\nklmno\npqrst\nuvwxy\nz").ways("uz", "");
        let town = ways
            .zip(kinds)
            .fold(town, |town, (way, kind)| town.ways(&way, KINDS[kind]));
        restrictions
            .into_iter()
            .fold(town, |town, (start, directions, only)| {
                let mut stops = vec![start];
                directions
                    .into_iter()
                    .for_each(|direction| stops.extend(step(stops[stops.len() - 1], direction)));
                let mut members =
                    Vec::from_iter(stops.windows(2).map(|pair| way(pair[0], pair[1])));
                if members.len() == 2 {
                    members.insert(1, char::from(b'a' + stops[1]).into());
                }
                town.restriction(
                    if only {
                        "only_straight_on"
                    } else {
                        "no_left_turn"
                    },
                    &members.join(" "),
                )
            })
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn preparation_changes_no_time_and_no_route(town in towns(), spots in vec((0.0..1.0, 0.0..1.0), 18)) {
        let (map, corner) = (town.map(), town.point('y'));
        let spots = spots.iter().map(|&(down, right)| Point::new(corner.lat() * down, corner.lon() * right).unwrap());
        let points = Vec::from_iter(spots.chain(['g', 'm'].map(|name| town.point(name))));
        let answers = PREPARATIONS.map(|preparation| {
            let router = StreetRouter::new(map.clone(), preparation);
            let locator = router.locator();
            let positions = Vec::from_iter(points.iter().map(|&point| locator.locate(point, None, 900.0).unwrap()));
            let all = Vec::from_iter(&positions);
            let pairs = Vec::from_iter(all.iter().flat_map(|&from| all.iter().map(move |&to| (from, to))));
            (router.table(&all, &all).unwrap(), router.routes(&pairs).unwrap())
        });
        prop_assert!(answers.iter().all(|answer| *answer == answers[0]));
        let (table, routes) = &answers[0];
        for (pair, route) in routes.iter().enumerate() {
            prop_assert_eq!(route.as_ref().map(|it| it.time), table.get(pair / points.len(), pair % points.len()));
            // Every street runs along one axis, so a route that follows them does too.
            for step in route.iter().flat_map(|route| route.path.windows(2)) {
                prop_assert!((step[0].lat() - step[1].lat()).abs().min((step[0].lon() - step[1].lon()).abs()) < 2e-6);
            }
        }
    }
}
