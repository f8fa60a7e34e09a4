//! Text whose cells are parted by commas, semicolons, tabs or bars.

use super::Findings;
use super::columns::Column;
use super::sheet::{Row, Sheet};
use super::table::HEADER_WITHIN;
use crate::decode::decode;
use crate::{Finding, Location};

pub(super) fn read(
    bytes: &[u8],
    file: &Location,
    wanted: &[Column],
    findings: &mut Findings,
) -> Result<Sheet, Finding> {
    let decoded = decode(bytes);
    let text = decoded.text.trim_end_matches('\0');
    if text.contains('\0') {
        return Err(file.says("this is neither text nor an .xlsx workbook"));
    }
    if let Some(code_page) = decoded.guessed {
        let message = format!(
            "not UTF-8, so read as {code_page}; if accents look wrong, save it as \"CSV UTF-8\""
        );
        findings.warnings.push(file.says(message));
    } else if text.contains(char::REPLACEMENT_CHARACTER) {
        findings
            .warnings
            .push(file.says("some characters are damaged and show as \u{FFFD}"));
    }
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let fit = |&delimiter: &u8| {
        let head = rows(&text, delimiter, file).take(HEADER_WITHIN).flatten();
        head.map(|row| (Column::count_in(&row, wanted), row.cells.len()))
            .max()
    };
    // Of equal fits the last one wins.
    let delimiter = [b'|', b'\t', b';', b',']
        .into_iter()
        .max_by_key(fit)
        .unwrap_or(b',');
    let rows = rows(&text, delimiter, file).collect::<Result<_, _>>()?;
    Ok(Sheet {
        location: file.clone(),
        titles: Vec::new(),
        rows,
        semicolons: delimiter == b';',
        hidden: false,
    })
}

fn rows<'a>(
    text: &'a str,
    delimiter: u8,
    file: &'a Location,
) -> impl Iterator<Item = Result<Row, Finding>> + 'a {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let (mut record, mut number) = (csv::StringRecord::new(), 0);
    let mut next = move || {
        let start = reader.position().byte() as usize;
        if !reader
            .read_record(&mut record)
            .map_err(|error| file.says(error))?
        {
            return Ok(None);
        }
        // The csv crate passes over empty lines, which a spreadsheet counts as rows.
        let raw = text
            .get(start..reader.position().byte() as usize)
            .unwrap_or_default();
        number += 1 + raw.bytes().take_while(|&byte| byte == b'\n').count();
        let mut row = Row {
            number,
            cells: Vec::new(),
        };
        for (column, cell) in record.iter().enumerate() {
            // It also lets a stray quote swallow the rows below.
            if cell.contains('\n') && !raw.contains(&format!("\"{}\"", cell.replace('"', "\"\""))) {
                let at = Location {
                    row: Some(number),
                    column: Some(column),
                    ..file.clone()
                };
                return Err(at.says(
                    "a quotation mark opens this cell and is not closed; close it or remove it",
                ));
            }
            row.push(column, unquoted(cell));
        }
        Ok(Some(row))
    };
    std::iter::from_fn(move || next().transpose())
        .filter(|row| !row.as_ref().is_ok_and(|row| row.cells.is_empty()))
}

/// A space after the delimiter hides a cell's quotes from the csv crate.
fn unquoted(cell: &str) -> &str {
    cell.strip_prefix(' ')
        .and_then(|cell| cell.trim().strip_prefix('"')?.strip_suffix('"'))
        .unwrap_or(cell)
}
