//! The plan as a CSV that Excel opens correctly.

use anyhow::Result;

use super::Report;
use super::table::{Cell, PLAN_COLUMNS, Table};

/// Without it, Excel reads the file in a legacy code page.
const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// The trips, and then those who have none, with the reason.
pub(super) fn plan(report: &Report) -> Result<Vec<u8>> {
    let mut table = Table::new(&[PLAN_COLUMNS, &["reason"]].concat());
    report.rows.iter().for_each(|row| table.push(row.cells()));
    report
        .unserved
        .iter()
        .chain(&report.left_out)
        .for_each(|(who, reason)| table.push(who.cells_with_reason(reason)));

    let mut writer = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .from_writer(Vec::from(BYTE_ORDER_MARK));
    writer.write_record(&table.headers)?;
    for row in table.rows() {
        writer.write_record(row.map(guarded))?;
    }
    Ok(writer.into_inner()?)
}

/// An apostrophe keeps a spreadsheet from running text as a formula. The reader takes it off again.
fn guarded(cell: &Cell) -> String {
    match cell {
        Cell::Text(text)
            if text
                .trim_start_matches('\'')
                .starts_with(['=', '+', '-', '@', '\t', '\r']) =>
        {
            format!("'{text}")
        }
        _ => cell.to_string(),
    }
}
