//! Makes the sea out of pieces of coastline.
//!
//! OpenStreetMap has no polygon of the sea, only a line with the water on its right. A piece that
//! the extract's border has cut is led out to a frame round the map. Going clockwise along the
//! frame from its end keeps the water on the right, until the start of the next piece: this is the
//! closing step of Weiler and Atherton's clipping.

use crate::Point;
use crate::osm::rings;
use crate::streets::map::Bounds;

/// Degrees of sea that are drawn round a map of islands.
const OPEN_SEA: f64 = 0.5;
/// Degrees between the frame and all that it holds, so that no home lies on its edge.
const MARGIN: f64 = 1e-4;
/// About so many homes are tested, and the sea is wrong if it holds more than this share of them.
const TESTED_HOMES: usize = 200;
const MOST_FLOODED: f64 = 0.05;

/// The rings of the sea, islands included; `None` without a coast that can be trusted.
pub(super) fn sea(pieces: Vec<Vec<Point>>, homes: &[Point]) -> Option<Vec<Vec<Point>>> {
    let frame = Bounds::around(pieces.iter().flatten().chain(homes).copied())?.grown(MARGIN);
    let (mut islands, cut): (Vec<_>, Vec<_>) =
        pieces.into_iter().partition(|piece| rings::is_ring(piece));
    islands.retain(|ring| ring.len() >= 4);
    let (mended, cut) = bridge_gaps(cut, frame);
    islands.extend(mended);

    let mut sea = if !cut.is_empty() {
        close_along(frame, cut)
    } else if !islands.is_empty() {
        let corners = corners(frame.grown(OPEN_SEA));
        vec![[&corners[..], &corners[..1]].concat()]
    } else {
        return None;
    };
    sea.extend(islands);

    let tested = homes.iter().step_by(1 + homes.len() / TESTED_HOMES);
    let flooded = tested.clone().filter(|&&home| rings::contains(&sea, home));
    (flooded.count() as f64 <= MOST_FLOODED * tested.count() as f64).then_some(sea)
}

/// Joins an end to a start where that is shorter than leading both out to the frame. Gives the
/// rings that this closes, and the pieces that remain.
fn bridge_gaps(mut pieces: Vec<Vec<Point>>, frame: Bounds) -> (Vec<Vec<Point>>, Vec<Vec<Point>>) {
    let to_frame = |point: Point| point.metres_to(Exit::nearest(frame, point).point);
    let (mut rings, mut position) = (Vec::new(), 0);
    while let Some(piece) = pieces.get(position) {
        let end = piece[piece.len() - 1];
        let gap = |other: usize| end.metres_to(pieces[other][0]);
        let next = (0..pieces.len())
            .min_by(|&one, &other| gap(one).total_cmp(&gap(other)))
            .filter(|&next| gap(next) <= to_frame(end) + to_frame(pieces[next][0]));
        match next {
            None => position += 1,
            Some(next) if next == position => {
                let mut ring = pieces.remove(position);
                ring.push(ring[0]);
                rings.push(ring);
            }
            Some(next) => {
                let onward = pieces.remove(next);
                position -= usize::from(next < position);
                pieces[position].extend(onward);
            }
        }
    }
    (rings, pieces)
}

fn close_along(frame: Bounds, mut pieces: Vec<Vec<Point>>) -> Vec<Vec<Point>> {
    let corners = corners(frame);
    let mut rings = Vec::new();
    while let Some(first) = pieces.pop() {
        let start = Exit::nearest(frame, first[0]);
        let mut ring = [vec![start.point], first].concat();
        loop {
            let end = Exit::nearest(frame, ring[ring.len() - 1]);
            let ahead = |other: Exit| (other.clockwise - end.clockwise).rem_euclid(4.0);
            let (mut next, mut entry) = (None, start);
            for (position, piece) in pieces.iter().enumerate() {
                let candidate = Exit::nearest(frame, piece[0]);
                if ahead(candidate) < ahead(entry) {
                    (next, entry) = (Some(position), candidate);
                }
            }
            ring.push(end.point);
            for corner in end.clockwise as usize + 1..=(end.clockwise + ahead(entry)) as usize {
                ring.push(corners[corner % 4]);
            }
            ring.push(entry.point);
            match next {
                Some(position) => ring.extend(pieces.swap_remove(position)),
                None => break,
            }
        }
        rings.push(ring);
    }
    rings
}

/// Clockwise from the north-west.
fn corners(frame: Bounds) -> Vec<Point> {
    let degrees = [
        (frame.north, frame.west),
        (frame.north, frame.east),
        (frame.south, frame.east),
        (frame.south, frame.west),
    ];
    let points = degrees.map(|(lat, lon)| Point::new(lat, lon));
    points.into_iter().flatten().collect()
}

/// A point on the frame.
#[derive(Clone, Copy)]
struct Exit {
    point: Point,
    /// How many sides it is from the north-west corner, from 0 to 4.
    clockwise: f64,
}

impl Exit {
    fn nearest(frame: Bounds, inside: Point) -> Self {
        let (lat, lon) = (inside.lat(), inside.lon());
        let eastward = (lon - frame.west) / (frame.east - frame.west).max(1e-7);
        let southward = (frame.north - lat) / (frame.north - frame.south).max(1e-7);
        let on_each_side = [
            (frame.north, lon, eastward),
            (lat, frame.east, 1.0 + southward),
            (frame.south, lon, 3.0 - eastward),
            (lat, frame.west, 4.0 - southward),
        ];
        let [mut nearest, others @ ..] = on_each_side.map(|(lat, lon, clockwise)| Self {
            point: Point::new(lat, lon).unwrap_or(inside),
            clockwise,
        });
        for exit in others {
            if inside.metres_to(exit.point) < inside.metres_to(nearest.point) {
                nearest = exit;
            }
        }
        nearest
    }
}
