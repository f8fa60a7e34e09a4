//! The sheets of an `.xlsx` workbook.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, Dimensions, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};

use super::sheet::{Row, Sheet};
use crate::{Finding, Location};

/// The most that a workbook may unpack to, and the most text that its cells may hold.
const UNPACKED_LIMIT: u64 = 256 << 20;

pub(super) fn read(bytes: &[u8], file: &Location) -> Result<Vec<Sheet>, Finding> {
    let damaged = |cause: &dyn std::fmt::Display| {
        file.says(format!(
            "this is not a readable .xlsx workbook ({cause}); save it again as .xlsx or CSV"
        ))
    };
    let too_large = || {
        file.says(format!(
            "the workbook unpacks to more than the limit of {} MB",
            UNPACKED_LIMIT >> 20
        ))
    };
    if !unpacks_within_limit(bytes).map_err(|error| damaged(&error))? {
        return Err(too_large());
    }
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|error| damaged(&error))?;
    let worksheets = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let (mut sheets, mut size) = (Vec::new(), 0);
    // Many cells can share one long string.
    let mut count = |text: &str| {
        size += (text.len() + size_of::<(usize, String)>()) as u64;
        if size > UNPACKED_LIMIT {
            Err(too_large())
        } else {
            Ok(())
        }
    };
    for (name, hidden) in
        Vec::from_iter(worksheets.map(|it| (it.name.clone(), it.visible != SheetVisible::Visible)))
    {
        let merged = workbook
            .merge_cells_by_sheet_name(&name)
            .map_err(|error| damaged(&error))?;
        // Cell by cell: a range would take memory for all the empty space above a far-off cell.
        let mut cells = workbook
            .worksheet_cells_reader(&name)
            .map_err(|error| damaged(&error))?;
        let mut rows: Vec<Row> = Vec::new();
        while let Some(cell) = cells
            .next_cell_with_formula_metadata()
            .map_err(|error| damaged(&error))?
        {
            let text = match (cell.value, cell.formula) {
                (DataRef::Empty, None) => continue,
                // No spreadsheet has calculated it, and it must not pass for an empty cell.
                (DataRef::Empty, Some(_)) => "formula with no saved result".to_owned(),
                (value, _) => text(&value),
            };
            count(&text)?;
            let number = cell.pos.0 as usize + 1;
            let mut row = rows.pop_if(|last| last.number == number).unwrap_or(Row {
                number,
                cells: Vec::new(),
            });
            row.push(cell.pos.1 as usize, &text);
            rows.extend((!row.cells.is_empty()).then_some(row));
        }
        merged
            .iter()
            .try_for_each(|range| fill_down(&mut rows, range, &mut count))?;
        let location = Location::file(&format!("{}, sheet {name}", file.source));
        sheets.push(Sheet {
            location,
            titles: vec![name],
            rows,
            semicolons: false,
            hidden,
        });
    }
    Ok(sheets)
}

/// A cell that is merged over several rows shows in each of them, but is stored in the first alone.
fn fill_down(
    rows: &mut [Row],
    range: &Dimensions,
    count: &mut impl FnMut(&str) -> Result<(), Finding>,
) -> Result<(), Finding> {
    let (top, bottom, column) = (
        range.start.0 as usize + 1,
        range.end.0 as usize + 1,
        range.start.1 as usize,
    );
    let from = rows.partition_point(|row| row.number < top);
    let shown = rows
        .get(from)
        .filter(|row| row.number == top)
        .and_then(|row| row.cell(column));
    let Some(text) = shown.map(str::to_owned) else {
        return Ok(());
    };
    for row in rows[from + 1..]
        .iter_mut()
        .take_while(|row| row.number <= bottom)
    {
        count(&text)?;
        if let Err(at) = row.cells.binary_search_by_key(&column, |cell| cell.0) {
            row.cells.insert(at, (column, text.clone()));
        }
    }
    Ok(())
}

/// An archive's own word for its sizes refuses at once, but only unpacking can accept.
fn unpacks_within_limit(bytes: &[u8]) -> io::Result<bool> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes))?;
    let mut room = UNPACKED_LIMIT;
    for index in 0..archive.len() {
        let entry = archive.by_index(index)?;
        let size = if entry.size() > room {
            entry.size()
        } else {
            io::copy(&mut entry.take(room + 1), &mut io::sink())?
        };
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
        DataRef::Float(number) => format!("{number:.14e}")
            .parse()
            .unwrap_or(*number)
            .to_string(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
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
    let clock = |seconds: u64| {
        format!(
            "{:02}:{:02}:{:02}",
            seconds / 3600,
            seconds / 60 % 60,
            seconds % 60
        )
    };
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
