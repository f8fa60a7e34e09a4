//! From a path of nodes back to the streets that it drives.

use acm_model::{DirectedStreet, Duration, Point, StreetMap};

use super::junctions::time_along;
use crate::endpoint::OnStreet;

/// The time that a route spends on one directed street, without the turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stretch {
    /// Where.
    pub street: DirectedStreet,
    /// How long; on the first and the last street, for the part that is driven.
    pub time: Duration,
}

/// The streets of a route in order. It joins the first at `start` and leaves the last at `end`.
pub(super) struct Course {
    pub(super) streets: Vec<DirectedStreet>,
    pub(super) start: OnStreet,
    pub(super) end: OnStreet,
}

/// What is driven of one street. `None` stands for the junction at that end.
struct Piece {
    street: DirectedStreet,
    from: Option<OnStreet>,
    to: Option<OnStreet>,
}

impl Course {
    fn pieces(&self) -> impl Iterator<Item = Piece> {
        let last = self.streets.len() - 1;
        let numbered = self.streets.iter().enumerate();
        numbered.map(move |(number, &street)| Piece {
            street,
            from: (number == 0).then_some(self.start),
            to: (number == last).then_some(self.end),
        })
    }

    pub(super) fn stretches(&self, map: &StreetMap) -> Vec<Stretch> {
        let mut stretches = Vec::with_capacity(self.streets.len());
        for Piece { street, from, to } in self.pieces() {
            let joins = from.map_or(0, |on| on.elapsed);
            let leaves = to.map_or(time_along(map, street), |on| on.elapsed);
            let time = Duration::from_tenths((leaves - joins).into());
            stretches.push(Stretch { street, time });
        }
        stretches
    }

    /// Its shape, given the points where it starts and ends.
    pub(super) fn points(&self, map: &StreetMap, start: Point, end: Point) -> Vec<Point> {
        let mut points = vec![start];
        for Piece { street, from, to } in self.pieces() {
            let shape = map.shape(&map.streets()[street.street()]);
            let is_forward = street.direction() == 0;
            let (low, high) = if is_forward { (from, to) } else { (to, from) };
            let first = low.map_or(0, |on| on.segment + 1);
            let past_last = high.map_or(shape.len(), |on| on.segment + 1);
            let passed = shape.get(first..past_last).unwrap_or_default();
            if is_forward {
                points.extend(passed);
            } else {
                points.extend(passed.iter().rev());
            }
        }
        points.push(end);
        points.dedup();
        points
    }
}
