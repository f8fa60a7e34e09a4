//! Leaves out the points of a line that make no visible difference (Douglas and Peucker, 1973).
//!
//! A stretch is drawn as one segment if none of its points strays too far from that. Otherwise the
//! point that strays farthest is kept, and cuts the stretch in two. geo has this too, but takes a
//! root for every distance, which came to a seventh of the time for a city's page.

use geo::Coord;

/// The points to keep, so that none of the others is more than `tolerance` from the line.
pub(super) fn simplify(points: &[Coord], tolerance: f64) -> Vec<Coord> {
    if points.len() <= 2 {
        return points.to_vec();
    }
    // The line is settled up to `start`. The ends of the stretches to come wait, nearest on top.
    let mut kept = vec![points[0]];
    let mut start = 0;
    let mut ends = vec![points.len() - 1];
    while let Some(&end) = ends.last() {
        let mut farthest = None;
        let mut most = tolerance * tolerance;
        for at in start + 1..end {
            let stray = squared_distance(points[at], points[start], points[end]);
            if stray > most {
                most = stray;
                farthest = Some(at);
            }
        }
        if let Some(at) = farthest {
            ends.push(at);
        } else {
            kept.push(points[end]);
            start = end;
            ends.pop();
        }
    }
    kept
}

/// From `point` to the segment between `from` and `to`.
fn squared_distance(point: Coord, from: Coord, to: Coord) -> f64 {
    let dot = |a: Coord, b: Coord| a.x * b.x + a.y * b.y;
    let (along, offset) = (to - from, point - from);
    let squared_length = dot(along, along);
    let share = if squared_length > 0.0 {
        (dot(offset, along) / squared_length).clamp(0.0, 1.0)
    } else {
        0.0
    };
    let gap = offset - along * share;
    dot(gap, gap)
}

#[cfg(test)]
mod tests {
    use geo::{LineString, Simplify};
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn it_keeps_what_geo_keeps(
            points in prop::collection::vec((0.0..50.0, 0.0..50.0), 0..40),
            is_ring: bool,
        ) {
            let mut line: LineString = points.into();
            if is_ring {
                line.close();
            }
            prop_assert_eq!(super::simplify(&line.0, 8.0), line.simplify(8.0).0);
        }
    }
}
