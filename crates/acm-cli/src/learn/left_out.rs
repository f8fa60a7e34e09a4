//! The rows of a logbook that were of no use, counted by cause.

use std::collections::BTreeMap;

use acm_model::Location;
use acm_model::traffic::Junk;

/// The rows that were left out, by cause.
pub type LeftOut = BTreeMap<Junk, Rows>;

/// The rows that one cause left out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rows {
    /// How many they are.
    pub count: usize,
    /// The first of them.
    pub first: Location,
}

pub(super) fn count(left_out: &mut LeftOut, cause: Junk, location: &Location) {
    let rows = left_out.entry(cause).or_insert_with(|| Rows {
        count: 0,
        first: location.clone(),
    });
    rows.count += 1;
    if *location < rows.first {
        rows.first = location.clone();
    }
}

/// Such as "12 off the map (first: drives.csv, row 7)".
pub(super) fn in_words(cause: Junk, rows: &Rows) -> String {
    let which = if rows.count == 1 { "" } else { "first: " };
    format!("{} {cause} ({which}{})", rows.count, rows.first)
}
