//! Which columns read as their cells show, and which keep the stored value.

use super::columns::Column;
use super::row::Cell;
use super::values::decimal;
use crate::{Clock, Duration};

impl Column {
    /// The text of a cell in this column. Names, postcodes and times of day read as the cell shows
    /// them; coordinates, minutes and counts keep their stored value.
    pub(super) fn read(self, cell: &Cell) -> &str {
        let Some(shown) = cell.formatted.as_deref() else {
            return &cell.text;
        };
        let reads_as_shown = match self {
            Self::Name
            | Self::NamePart
            | Self::Id
            | Self::Office
            | Self::Rep
            | Self::Customer
            | Self::Avoid
            | Self::Station
            | Self::Skills
            | Self::Needs
            | Self::Address
            | Self::Street
            | Self::City => true,
            // No address has a thousands mark.
            Self::Postcode | Self::Number => !shown.contains(','),
            Self::Leaves | Self::ArriveBy | Self::Earliest | Self::Latest | Self::Window => {
                shows_its_time(&cell.text, shown)
            }
            _ => false,
        };
        if reads_as_shown { shown } else { &cell.text }
    }
}

/// Whether a format shows the time that was typed, as `8.30` for 8.3 does and `0.34` for 0.34375
/// does not.
fn shows_its_time(stored: &str, shown: &str) -> bool {
    // A time cell of whole minutes needs no help from its format.
    if stored.ends_with(":00") {
        return false;
    }
    let Ok(shown_time) = shown.parse::<Clock>() else {
        return false;
    };
    match decimal(stored) {
        Some(number) => decimal(shown).is_none_or(|shown| shown == number),
        None => stored.parse::<Clock>().is_ok_and(|time| {
            (Duration::ZERO..Duration::from_minutes(1)).contains(&(time - shown_time))
        }),
    }
}
