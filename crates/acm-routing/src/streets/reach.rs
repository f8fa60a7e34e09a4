//! Estimates which streets of a large map the routes between some points depend on.
//!
//! A leg takes no longer than the way round by a hub in the middle of the points. So if each point
//! is further from the rim than from the hub, `rim` can prove every leg. The estimate is made on
//! the junctions alone, without turns and one-ways, which is quick. No answer rests on it: if it
//! falls short, the proof fails and the caller asks for more.

use acm_model::{DirectedStreet, Point, StreetMap};
use foldhash::HashSet;

use super::junctions::{junction_count, time_along};
use crate::graph::{Edge, Graph, NO_ROUTE, TOO_LONG};
use crate::search::times_from;

/// The junctions that share a square of so many degrees with a point, about 500 m, stand for it.
const SQUARE: f64 = 0.005;
/// The hub is so many junctions, since any one may lie on a scrap of road.
const HUB_JUNCTIONS: usize = 50;

/// For each street, whether some point is nearer to it than `factor` times as far as to the hub.
pub fn streets_in_reach(map: &StreetMap, points: &[Point], factor: f64) -> Vec<bool> {
    let graph = junction_graph(map);
    let from_hub = times_from(&graph, &hub(map, points), NO_ROUTE);

    // One search serves all points: each starts as much before a common horizon as it has to go.
    let squares: HashSet<[i32; 2]> = points.iter().map(|&point| square_of(point)).collect();
    let mut seeds = Vec::new();
    for street in map.streets() {
        let shape = map.shape(street);
        let to_hub = from_hub[street.ends[0] as usize];
        if to_hub < NO_ROUTE && shape.iter().any(|&it| squares.contains(&square_of(it))) {
            let to_go = ((f64::from(to_hub) * factor) as u32).min(TOO_LONG - 1);
            seeds.push(Edge::new(street.ends[0], to_go));
        }
    }
    let horizon = seeds.iter().map(|seed| seed.time).max().unwrap_or(0);
    for seed in &mut seeds {
        seed.time = horizon - seed.time;
    }
    let times = times_from(&graph, &seeds, horizon);
    let is_in_reach = |junction: u32| times[junction as usize] <= horizon;
    let streets = map.streets().iter();
    streets
        .map(|street| street.ends.into_iter().any(is_in_reach))
        .collect()
}

/// Each open street joins its ends both ways, in the time of its quicker open direction.
fn junction_graph(map: &StreetMap) -> Graph {
    let mut edges = Vec::with_capacity(2 * map.streets().len());
    for (position, street) in map.streets().iter().enumerate() {
        let directions = DirectedStreet::both(position).into_iter();
        let open = directions.filter(|it| street.open[it.direction()]);
        if let Some(time) = open.map(|it| time_along(map, it)).min() {
            let [first, last] = street.ends;
            edges.push((first, Edge::new(last, time)));
            edges.push((last, Edge::new(first, time)));
        }
    }
    Graph::group(junction_count(map), edges.iter().copied())
}

/// The junctions nearest to the middle of `points`.
fn hub(map: &StreetMap, points: &[Point]) -> Vec<Edge> {
    let Some(middle) = Point::mean(points.iter().copied()) else {
        return Vec::new();
    };
    let plane = middle.plane();
    let mut by_distance = Vec::with_capacity(map.streets().len());
    for street in map.streets() {
        let [east, north] = plane(map.shape(street)[0]);
        by_distance.push(((east * east + north * north) as u64, street.ends[0]));
    }
    if by_distance.len() > HUB_JUNCTIONS {
        by_distance.select_nth_unstable(HUB_JUNCTIONS);
        by_distance.truncate(HUB_JUNCTIONS);
    }
    let junctions = by_distance.into_iter();
    junctions
        .map(|(_, junction)| Edge::new(junction, 0))
        .collect()
}

fn square_of(point: Point) -> [i32; 2] {
    [point.lat(), point.lon()].map(|degrees| ((degrees + 180.0) / SQUARE) as i32)
}
