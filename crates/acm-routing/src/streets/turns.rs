//! A street map as a graph whose nodes are lanes and whose arcs are turns.
//!
//! A node stands for entering a lane, and an arc for driving it and turning into the next. A lane
//! has more than one node where it matters how the driver came: inside a restriction through ways.

use std::collections::{HashMap, HashSet};

use acm_model::{DirectedStreet, Point, StreetMap};

use crate::graph::{Arc, Graph, Lists};

/// Seconds for a turn of 0°, 30°, … 180° at a junction: with the traffic, and across it.
const TURN_SECONDS: [[f64; 7]; 2] = [
    [0.0, 0.0, 0.4, 2.0, 5.5, 7.0, 7.5],
    [0.0, 0.5, 2.5, 6.5, 9.0, 9.5, 9.5],
];
const U_TURN_SECONDS: f64 = 27.0;
/// A lane's heading is taken over this many metres, so that a kink at the junction does not count.
const HEADING_METRES: f64 = 10.0;

pub(super) struct Turns {
    pub(super) graph: Graph,
    /// The lane of each node. A lane's first node is that of a driver who starts on it.
    pub(super) lanes: Vec<DirectedStreet>,
}

pub(super) fn turns(map: &StreetMap) -> Turns {
    let junctions = Junctions::new(map);
    let bans = Bans::new(map, &junctions);
    let mut lanes = Vec::from_iter(open_lanes(map));
    let mut first_nodes = vec![0; 2 * map.streets().len()];
    lanes
        .iter()
        .zip(0..)
        .for_each(|(lane, node)| first_nodes[lane.index()] = node);

    let (plain, mut graph) = (lanes.len(), Graph::new());
    let (mut histories, mut nodes_by_history) = (Vec::<&[DirectedStreet]>::new(), HashMap::new());
    while let Some(&lane) = lanes.get(graph.nodes()) {
        let history = graph
            .nodes()
            .checked_sub(plain)
            .map_or(std::slice::from_ref(&lane), |at| histories[at]);
        let length = map
            .elapsed(
                lane,
                [map.shape(&map.streets()[lane.street()]).len() - 1, 0][lane.direction()],
            )
            .tenths() as u32;
        let allowed = |next: DirectedStreet| !bans.forbid(history, next);
        let arcs = junctions.onward(lane, &allowed).map(|next| {
            let node = bans
                .begun(history, next)
                .map_or(first_nodes[next.index()], |begun| {
                    *nodes_by_history.entry(begun).or_insert_with(|| {
                        histories.push(begun);
                        lanes.push(next);
                        lanes.len() as u32 - 1
                    })
                });
            Arc {
                node,
                time: length + (junctions.seconds(lane, next) * 10.0 + 0.5) as u32,
            }
        });
        graph.push(arcs);
    }
    Turns { graph, lanes }
}

fn all_lanes(map: &StreetMap) -> impl Iterator<Item = DirectedStreet> + Clone {
    (0..map.streets().len()).flat_map(DirectedStreet::both)
}

fn open_lanes(map: &StreetMap) -> impl Iterator<Item = DirectedStreet> {
    all_lanes(map).filter(|lane| map.streets()[lane.street()].open[lane.direction()])
}

fn reverse(lane: DirectedStreet) -> DirectedStreet {
    DirectedStreet::both(lane.street())[1 - lane.direction()]
}

struct Junctions<'a> {
    map: &'a StreetMap,
    /// The lanes that start at each junction, closed ones too.
    arms: Lists<DirectedStreet>,
    /// The angle in which each lane leaves its junction, in degrees anticlockwise from east.
    headings: Vec<f32>,
}

impl<'a> Junctions<'a> {
    fn new(map: &'a StreetMap) -> Self {
        let count = map
            .streets()
            .iter()
            .flat_map(|street| street.ends)
            .max()
            .map_or(0, |last| last as usize + 1);
        let arms = Lists::group(
            count,
            all_lanes(map).map(|lane| (map.streets()[lane.street()].ends[lane.direction()], lane)),
        );
        let shapes = map.streets().iter().map(|street| map.shape(street));
        Self {
            map,
            arms,
            headings: shapes
                .flat_map(|shape| [heading(shape.iter()), heading(shape.iter().rev())])
                .collect(),
        }
    }

    fn arms_ahead(&self, lane: DirectedStreet) -> &[DirectedStreet] {
        self.arms
            .of(self.map.streets()[lane.street()].ends[1 - lane.direction()])
    }

    /// The lanes that may follow `lane`. A driver turns round only where no public two-way street
    /// goes on, or where every public way on is forbidden.
    fn onward(
        &self,
        lane: DirectedStreet,
        allowed: &impl Fn(DirectedStreet) -> bool,
    ) -> impl Iterator<Item = DirectedStreet> {
        let street = |arm: DirectedStreet| &self.map.streets()[arm.street()];
        let usable = move |arm: DirectedStreet| street(arm).open[arm.direction()] && allowed(arm);
        let arms = self.arms_ahead(lane).iter().copied();
        let public = arms
            .clone()
            .filter(|&arm| arm != reverse(lane) && !street(arm).private);
        let may_turn_round =
            !public.clone().any(|arm| street(arm).open == [true; 2]) || !public.clone().any(usable);
        arms.filter(move |&arm| usable(arm) && (may_turn_round || arm != reverse(lane)))
    }

    fn seconds(&self, from: DirectedStreet, to: DirectedStreet) -> f64 {
        if to == reverse(from) {
            return U_TURN_SECONDS;
        }
        if self.arms_ahead(from).len() <= 2 {
            return 0.0;
        }
        let leftward = f64::from(self.headings[to.index()] - self.headings[reverse(from).index()])
            .rem_euclid(360.0)
            - 180.0;
        let seconds = &TURN_SECONDS[usize::from((leftward > 0.0) != self.map.keeps_left())];
        let step = (leftward.abs() / 30.0).min(5.999);
        seconds[step as usize]
            + step.fract() * (seconds[step as usize + 1] - seconds[step as usize])
    }
}

fn heading<'a>(mut shape: impl Iterator<Item = &'a Point>) -> f32 {
    let Some(plane) = shape.next().map(|start| start.plane()) else {
        return 0.0;
    };
    let far_enough = |[x, y]: [f64; 2]| x * x + y * y >= HEADING_METRES * HEADING_METRES;
    let [x, y] = shape.fold(
        [0.0; 2],
        |at, &point| if far_enough(at) { at } else { plane(point) },
    );
    (y as f32).atan2(x as f32).to_degrees()
}

/// Runs of lanes that must not be driven. An `only` restriction forbids every way to leave it.
struct Bans {
    forbidden: HashSet<Vec<DirectedStreet>>,
    /// The beginnings, of two lanes or more, of longer forbidden runs.
    beginnings: HashSet<Vec<DirectedStreet>>,
    /// Whether each lane stands in any run, but not last: most do not.
    watched: Vec<bool>,
}

impl Bans {
    fn new(map: &StreetMap, junctions: &Junctions) -> Self {
        let mut forbidden = HashSet::new();
        for restriction in map.restrictions() {
            let lanes = &restriction.lanes;
            if restriction.only {
                for (at, pair) in lanes.windows(2).enumerate() {
                    let others = junctions
                        .arms_ahead(pair[0])
                        .iter()
                        .filter(|&&arm| arm != pair[1]);
                    forbidden.extend(others.map(|&arm| [&lanes[..=at], &[arm]].concat()));
                }
            } else {
                forbidden.insert(lanes.clone());
            }
        }
        let beginnings = forbidden
            .iter()
            .flat_map(|run| (2..run.len()).map(|length| run[..length].to_vec()))
            .collect();
        let mut watched = vec![false; 2 * map.streets().len()];
        forbidden
            .iter()
            .flat_map(|run| &run[..run.len() - 1])
            .for_each(|lane| watched[lane.index()] = true);
        Self {
            forbidden,
            beginnings,
            watched,
        }
    }

    fn forbid(&self, history: &[DirectedStreet], next: DirectedStreet) -> bool {
        self.longest_ending(&self.forbidden, history, next)
            .is_some()
    }

    /// What is worth remembering after driving on into `next`.
    fn begun(&self, history: &[DirectedStreet], next: DirectedStreet) -> Option<&[DirectedStreet]> {
        self.longest_ending(&self.beginnings, history, next)
    }

    /// The longest of `runs` that ends with `next` after some end of `history`.
    fn longest_ending<'a>(
        &self,
        runs: &'a HashSet<Vec<DirectedStreet>>,
        history: &[DirectedStreet],
        next: DirectedStreet,
    ) -> Option<&'a [DirectedStreet]> {
        history.last().filter(|lane| self.watched[lane.index()])?;
        let run = [history, &[next]].concat();
        (0..history.len())
            .find_map(|start| runs.get(&run[start..]))
            .map(Vec::as_slice)
    }
}
