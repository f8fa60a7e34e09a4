//! Whether a table writes `03/04/2026` for the third of April or the fourth of March.

use super::moment;
use crate::Finding;
use crate::tables::columns::Column;
use crate::tables::dates::DateOrder::{self, DayFirst, MonthFirst};
use crate::tables::table::Record;
use crate::tables::wording::quoted;

/// Dates in the other order are slips if the table has so many in its own order for each.
const OVERWHELMING: usize = 10;
const ADVICE: &str = "write dates like 2026-12-22";

struct DateCell<'a> {
    record: &'a Record<'a>,
    column: Column,
    text: &'a str,
}

/// The order of the dates that have only one reading. If there are none, no date may have two.
pub(super) fn settle(records: &[Record]) -> Result<DateOrder, Finding> {
    let (mut day_first, mut month_first) = (Vec::new(), Vec::new());
    let mut ambiguous = None;
    for record in records {
        for column in [Column::Date, Column::Left, Column::Arrived] {
            let text = record.text(column).unwrap_or_default();
            let Some(day) = moment::read(text).and_then(|moment| moment.date) else {
                continue;
            };
            let cell = DateCell {
                record,
                column,
                text,
            };
            match [DayFirst, MonthFirst].map(|order| day.resolve(Some(order))) {
                [Some(_), None] => day_first.push(cell),
                [None, Some(_)] => month_first.push(cell),
                [Some(one), Some(other)] if one != other && ambiguous.is_none() => {
                    let cause = format!("could be {one} or {other}, and no other row tells which");
                    ambiguous = Some(cell.refusal(&cause));
                }
                _ => {}
            }
        }
    }
    if day_first.is_empty() && month_first.is_empty() {
        ambiguous.map_or(Ok(DayFirst), Err)
    } else if day_first.len() >= OVERWHELMING * month_first.len() {
        Ok(DayFirst)
    } else if month_first.len() >= OVERWHELMING * day_first.len() {
        Ok(MonthFirst)
    } else {
        let (other, place) = (
            quoted(month_first[0].text),
            month_first[0].record.location(),
        );
        Err(day_first[0].refusal(&format!(
            "has its day first, but {other} ({place}) its month"
        )))
    }
}

impl DateCell<'_> {
    fn refusal(&self, cause: &str) -> Finding {
        let message = format!("{} {cause}; {ADVICE}", quoted(self.text));
        self.record.says(self.column, message)
    }
}
