//! The points of each street, and the time at which a car passes each.

use std::collections::HashMap;

use super::nodes::Nodes;
use super::pieces::Piece;
use super::ways::{Way, Ways};
use crate::Point;
use crate::streets::map::whole_tenths;

/// The shapes and times of some streets in a row, as a map keeps them.
#[derive(Default)]
pub(super) struct Shapes {
    pub(super) points: Vec<Point>,
    pub(super) elapsed: Vec<[u32; 2]>,
    /// How many points each street has.
    pub(super) lengths: Vec<u32>,
}

pub(super) struct Timing<'a> {
    ways: &'a [Way],
    nodes: &'a Nodes,
    /// The metres a second on ways whose crossing takes a stated time, by their ids.
    crossing_speeds: HashMap<i64, f64>,
}

impl<'a> Timing<'a> {
    pub(super) fn new(ways: &'a Ways, nodes: &'a Nodes) -> Self {
        let mut crossing_speeds = HashMap::new();
        for crossing in &ways.crossings {
            let find = |id: &i64| ways.list.binary_search_by_key(id, |way| way.id).ok();
            let members = crossing.ways.iter().filter_map(find);
            let members: Vec<&Way> = members.map(|position| &ways.list[position]).collect();
            let metres: f64 = members
                .iter()
                .map(|way| nodes.metres(way.nodes.clone()))
                .sum();
            for way in members {
                crossing_speeds.insert(way.id, metres.max(1.0) / crossing.seconds.max(1.0));
            }
        }
        Self {
            ways: &ways.list,
            nodes,
            crossing_speeds,
        }
    }

    pub(super) fn shapes(&self, pieces: &[Piece]) -> Shapes {
        let mut shapes = Shapes::default();
        for piece in pieces {
            let start = shapes.points.len();
            if piece.is_gate() {
                let point = self.nodes.at(piece.mentions[0]).point;
                shapes.points.extend(point.into_iter().chain(point));
                shapes.elapsed.extend([[0; 2]; 2]);
            } else {
                self.drive(piece, &mut shapes);
            }
            shapes.lengths.push((shapes.points.len() - start) as u32);
        }
        shapes
    }

    /// A driver pays a node's delay on reaching it, between two copies of its point.
    fn drive(&self, piece: &Piece, shapes: &mut Shapes) {
        let way = &self.ways[piece.way as usize];
        let metres_a_second = match self.crossing_speeds.get(&way.id) {
            Some(&speed) => [speed; 2],
            None => way.driving.kmh.map(|kmh| kmh / 3.6),
        };
        let start = shapes.points.len();
        let mut seconds = [0.0; 2];
        let mut step = |point: Point, more: [f64; 2]| {
            seconds = [seconds[0] + more[0], seconds[1] + more[1]];
            shapes.points.push(point);
            shapes
                .elapsed
                .push(seconds.map(|it| whole_tenths(it * 10.0)));
        };

        let [first, last] = piece.mentions;
        let mut previous: Option<Point> = None;
        for mention in first..=last {
            let node = self.nodes.at(mention);
            let Some(point) = node.point else { continue };
            let metres = previous.map_or(0.0, |previous| previous.metres_to(point));
            previous = Some(point);
            step(point, metres_a_second.map(|speed| metres / speed));

            if let Some(passage) = self.nodes.passage(node) {
                let forward = if mention > first {
                    passage.seconds[0]
                } else {
                    0
                };
                let backward = if mention < last {
                    passage.seconds[1]
                } else {
                    0
                };
                if forward > 0 || backward > 0 {
                    step(point, [forward.into(), backward.into()]);
                }
            }
        }

        // Both were summed from the first point, but the way back starts at the last.
        let whole_way_back = whole_tenths(seconds[1] * 10.0);
        for elapsed in &mut shapes.elapsed[start..] {
            elapsed[1] = whole_way_back - elapsed[1];
        }
    }
}
