//! Whether a table writes `03/04/2026` for the third of April or the fourth of March.

use super::moment::WrittenDate;
use crate::Date;

/// Dates in the other order are slips if the table has so many in its own order for each.
const OVERWHELMING: usize = 10;

#[derive(Clone, Copy)]
pub(super) enum DateOrder {
    DayFirst,
    MonthFirst,
}

/// The dates of a table do not settle their order. Each case holds a cell that shows it.
pub(super) enum Unsettled<Cell> {
    /// No date tells, and this one has two readings.
    Ambiguous(Cell, [Date; 2]),
    /// The first can only have its day first, and the second only its month.
    Mixed([Cell; 2]),
}

impl DateOrder {
    /// The order that the dates with only one reading have.
    pub(super) fn settle<Cell: Copy>(
        dates: impl Iterator<Item = (Cell, WrittenDate)>,
    ) -> Result<Self, Unsettled<Cell>> {
        let (mut day_first, mut month_first) = (Vec::new(), Vec::new());
        let mut ambiguous = None;
        for (cell, date) in dates {
            match (date.day_first, date.month_first) {
                (Some(_), None) => day_first.push(cell),
                (None, Some(_)) => month_first.push(cell),
                (Some(one), Some(other)) if one != other && !date.dotted => {
                    ambiguous.get_or_insert(Unsettled::Ambiguous(cell, [one, other]));
                }
                _ => {}
            }
        }
        if day_first.is_empty() && month_first.is_empty() {
            ambiguous.map_or(Ok(Self::DayFirst), Err)
        } else if day_first.len() >= OVERWHELMING * month_first.len() {
            Ok(Self::DayFirst)
        } else if month_first.len() >= OVERWHELMING * day_first.len() {
            Ok(Self::MonthFirst)
        } else {
            Err(Unsettled::Mixed([day_first[0], month_first[0]]))
        }
    }

    /// `None` if the date is written in the other order.
    pub(super) fn read(self, date: WrittenDate) -> Option<Date> {
        match self {
            Self::DayFirst => date.day_first,
            Self::MonthFirst => date.month_first,
        }
    }
}
