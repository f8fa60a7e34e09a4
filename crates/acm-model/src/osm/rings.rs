//! Puts the ways of a multipolygon, a boundary or a coastline together.

use std::collections::HashMap;

use crate::Point;

/// Joins ways, each a list of node ids, where they share an end.
///
/// A chain whose first and last node are the same is a ring. The others were cut by the border of
/// the extract, or are broken. A chain runs in the direction of the earliest way in it.
pub(super) fn join(mut ways: Vec<Vec<i64>>) -> Vec<Vec<i64>> {
    ways.retain(|way| way.len() >= 2);
    let mut ending_at: HashMap<i64, Vec<usize>> = HashMap::new();
    for (position, way) in ways.iter().enumerate() {
        if !is_ring(way) {
            for end in [way[0], way[way.len() - 1]] {
                ending_at.entry(end).or_default().push(position);
            }
        }
    }

    // A way that has been used is left empty.
    let mut chains = Vec::new();
    for first in 0..ways.len() {
        let mut chain = std::mem::take(&mut ways[first]);
        if chain.is_empty() {
            continue;
        }
        // It grows at its end, is turned to grow at its start, and is turned back.
        for _ in 0..2 {
            while !is_ring(&chain) {
                let end = chain[chain.len() - 1];
                let Some(next) = ending_at.get_mut(&end).and_then(Vec::pop) else {
                    break;
                };
                let mut way = std::mem::take(&mut ways[next]);
                if way.first() != Some(&end) {
                    way.reverse();
                }
                chain.extend(way.iter().skip(1));
            }
            chain.reverse();
        }
        chains.push(chain);
    }
    chains
}

/// Whether a line ends where it begins.
pub(super) fn is_ring<T: PartialEq>(line: &[T]) -> bool {
    line.first() == line.last()
}

/// Whether `point` lies within an odd number of these rings: the crossing number test.
pub(super) fn contains(rings: &[Vec<Point>], point: Point) -> bool {
    let mut inside = false;
    for side in rings.iter().flat_map(|ring| ring.windows(2)) {
        let (from, to) = (side[0], side[1]);
        if (from.lat() > point.lat()) != (to.lat() > point.lat()) {
            let share = (point.lat() - from.lat()) / (to.lat() - from.lat());
            inside ^= point.lon() < from.lon() + share * (to.lon() - from.lon());
        }
    }
    inside
}
