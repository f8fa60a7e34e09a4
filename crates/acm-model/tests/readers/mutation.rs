//! Seeded damage to a good file.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

/// Pieces that mean something to one reader or another.
const PIECES: &[&str] = &[
    "",
    "0",
    "-1",
    "1e308",
    "NaN",
    "4294967295",
    "18446744073709551616",
    ",",
    ";",
    "\"",
    "\n",
    "\r",
    "\t",
    " ",
    ":",
    ".",
    "-",
    "/",
    "<",
    ">",
    "&",
    "{",
    "]",
    "é",
    "İ",
    "\u{feff}",
    "\0",
    "rep",
    "1-99999",
];

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// `good`, with up to four short stretches replaced, and now and then cut off.
pub(crate) fn mutated(good: impl Into<Vec<u8>>) -> impl Strategy<Value = Vec<u8>> {
    let good = good.into();
    let piece = prop_oneof![
        select(PIECES).prop_map(Vec::from),
        any::<u8>().prop_map(|byte| vec![byte])
    ];
    let edits = prop::collection::vec((any::<Index>(), 0..4usize, piece), 1..5);
    (edits, prop::option::weighted(0.1, any::<Index>())).prop_map(move |(edits, end)| {
        let mut bytes = good.clone();
        for (at, length, piece) in edits {
            let at = at.index(bytes.len() + 1);
            bytes.splice(at..bytes.len().min(at + length), piece);
        }
        bytes.truncate(end.map_or(usize::MAX, |end| end.index(bytes.len() + 1)));
        bytes
    })
}
