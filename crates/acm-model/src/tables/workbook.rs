//! The sheets of an `.xlsx` workbook.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, Xlsx};

use super::sheet::{Row, Sheet};
use crate::{Finding, Location};

/// The most that a workbook may unpack to, and the most text that its cells may hold.
const UNPACKED_LIMIT: u64 = 256 << 20;

pub(super) fn read(bytes: &[u8], file: &Location) -> Result<Vec<Sheet>, Finding> {
    let damaged = |cause: &dyn std::fmt::Display| {
        file.says(format!("this is not a readable .xlsx workbook ({cause}); save it again as .xlsx or CSV"))
    };
    let too_large = || file.says(format!("the workbook unpacks to more than the limit of {} MB", UNPACKED_LIMIT >> 20));
    if !unpacks_within_limit(bytes).map_err(|error| damaged(&error))? {
        return Err(too_large());
    }
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|error| damaged(&error))?;
    let worksheets = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let (mut sheets, mut size) = (Vec::new(), 0);
    for name in Vec::from_iter(worksheets.map(|sheet| sheet.name.clone())) {
        // Cell by cell: a range would take memory for all the empty space above a far-off cell.
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(|error| damaged(&error))?;
        let mut rows: Vec<Row> = Vec::new();
        while let Some(cell) = cells.next_cell().map_err(|error| damaged(&error))? {
            let ((row, column), text) = (cell.get_position(), text(cell.get_value()));
            // Many cells can share one long string.
            size += text.len() as u64;
            if size > UNPACKED_LIMIT {
                return Err(too_large());
            }
            let number = row as usize + 1;
            let mut row = rows.pop_if(|last| last.number == number).unwrap_or(Row { number, cells: Vec::new() });
            row.push(column as usize, &text);
            rows.extend((!row.cells.is_empty()).then_some(row));
        }
        let location = Location::file(&format!("{}, sheet {name}", file.source));
        sheets.push(Sheet { location, titles: vec![name], rows, semicolons: false });
    }
    Ok(sheets)
}

/// An archive's own word for its sizes refuses at once, but only unpacking can accept.
fn unpacks_within_limit(bytes: &[u8]) -> io::Result<bool> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes))?;
    let mut room = UNPACKED_LIMIT;
    for index in 0..archive.len() {
        let entry = archive.by_index(index)?;
        let size =
            if entry.size() > room { entry.size() } else { io::copy(&mut entry.take(room + 1), &mut io::sink())? };
        match room.checked_sub(size) {
            Some(left) => room = left,
            None => return Ok(false),
        }
    }
    Ok(true)
}

fn text(value: &DataRef) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        // Fifteen digits are all that a spreadsheet shows; the rest is noise from its arithmetic.
        DataRef::Float(number) => format!("{number:.14e}").parse().unwrap_or(*number).to_string(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.clone(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::DateTime(moment) => date_and_time(moment),
        DataRef::Error(error) => error.to_string(),
    }
}

fn date_and_time(moment: &ExcelDateTime) -> String {
    const LAST_DAY: f64 = 2_958_466.0;
    let days = moment.as_f64();
    if !(0.0..LAST_DAY).contains(&days) {
        return days.to_string();
    }
    let clock = |seconds: u64| format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    let seconds = (days * 86_400.0).round() as u64;
    if days <= 1.0 || moment.is_duration() {
        return clock(seconds);
    }
    let (year, month, day, ..) = moment.to_ymd_hms_milli();
    match seconds % 86_400 {
        0 => format!("{year}-{month:02}-{day:02}"),
        time => format!("{year}-{month:02}-{day:02} {}", clock(time)),
    }
}
