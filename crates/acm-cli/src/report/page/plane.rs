//! The part of the Earth that the page shows, in whole metres east and south of its middle.

use acm_model::Point;
use geo::{BoundingRect, Coord, Intersects, LineString, Rect, Simplify};

/// How far a drawn line may stray from its street, in metres.
const TOLERANCE: f64 = 1.5;
/// The least that is shown around the area in use, in metres.
const LEAST_MARGIN: f64 = 3000.0;

pub(super) struct Plane {
    middle: Point,
    shown: Rect,
}

impl Plane {
    /// Takes in `points`, and half their extent again on every side; `None` if there are none.
    pub(super) fn around(points: impl Iterator<Item = Point> + Clone) -> Option<Self> {
        let middle = Point::mean(points.clone())?;
        let used = project(middle, points).bounding_rect()?;
        let margin = LEAST_MARGIN.max(used.width().max(used.height()) / 2.0);
        let margin = Coord {
            x: margin,
            y: margin,
        };
        Some(Self {
            middle,
            shown: Rect::new(used.min() - margin, used.max() + margin),
        })
    }

    pub(super) fn shows(&self, points: &[Point]) -> bool {
        project(self.middle, points.iter().copied())
            .coords()
            .any(|it| self.shown.intersects(it))
    }

    /// The x and y of the first point, and then of each step to the next, since small numbers are short.
    pub(super) fn steps(&self, points: &[Point]) -> Vec<i32> {
        let line = project(self.middle, points.iter().copied()).simplify(TOLERANCE);
        let mut last = [0, 0];
        let step = |coord: &Coord| {
            let next = [coord.x, coord.y].map(|metres| metres.round() as i32);
            let [x, y] = std::mem::replace(&mut last, next);
            [next[0] - x, next[1] - y]
        };
        line.coords().flat_map(step).collect()
    }
}

fn project(middle: Point, points: impl Iterator<Item = Point>) -> LineString {
    points
        .map(middle.plane())
        .map(|[east, north]| Coord { x: east, y: -north })
        .collect()
}
