//! Random street maps: square grids of 100 m blocks, with turn restrictions of up to four ways.

use proptest::collection::vec;
use proptest::prelude::*;

use crate::sketch::Sketch;

/// The name of the junction with this number. They are counted by rows.
pub(crate) fn junction(number: usize) -> char {
    // A long run of code points that are all letters.
    char::from_u32(0x4E00 + number as u32).unwrap()
}

/// Each street has the tags of one of `kinds`. There are about as many restrictions as junctions.
pub(crate) fn grids(side: usize, kinds: &'static [&str]) -> impl Strategy<Value = Sketch> {
    let junctions = side * side;
    let restriction = (
        0..junctions,
        vec(0..4usize, 2..5),
        prop::bool::weighted(0.3),
    );
    let restrictions = vec(restriction, 0..3 * junctions / 2);
    (vec(0..kinds.len(), 2 * junctions), restrictions).prop_map(move |(chosen, restrictions)| {
        let row = |row: usize| (row * side..(row + 1) * side).map(junction).collect();
        let drawing: Vec<String> = (0..side).map(row).collect();
        let mut grid = Sketch::new(&drawing.join("\n"));
        for (number, kind) in chosen.into_iter().enumerate() {
            let (from, direction) = (number / 2, number % 2);
            if let Some(to) = step(side, from, direction) {
                grid = grid.ways(&way(from, to), kinds[kind]);
            }
        }
        for (start, directions, only) in restrictions {
            let mut stops = vec![start];
            for direction in directions {
                stops.extend(step(side, stops[stops.len() - 1], direction));
            }
            let mut members: Vec<String> = stops.windows(2).map(|it| way(it[0], it[1])).collect();
            if members.len() == 2 {
                members.insert(1, junction(stops[1]).into());
            }
            let kind = if only {
                "only_straight_on"
            } else {
                "no_left_turn"
            };
            grid = grid.restriction(kind, &members.join(" "));
        }
        grid
    })
}

/// The next junction to the east, south, west or north.
fn step(side: usize, from: usize, direction: usize) -> Option<usize> {
    let (column, row) = (from % side, from / side);
    match direction {
        0 if column + 1 < side => Some(from + 1),
        1 if row + 1 < side => Some(from + side),
        2 if column > 0 => Some(from - 1),
        3 if row > 0 => Some(from - side),
        _ => None,
    }
}

fn way(one: usize, other: usize) -> String {
    [one.min(other), one.max(other)]
        .map(junction)
        .iter()
        .collect()
}
