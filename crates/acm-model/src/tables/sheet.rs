//! A file as rows of text, before any of it has a meaning.

use std::path::Path;

use super::columns::Column;
use super::{Findings, Source, delimited};
use crate::decode::is_blank;
use crate::{Finding, Location, limits};

/// The most cells with something in them in one row. Reports take time with the square of it.
const MOST_CELLS: usize = 1000;

/// A text file, or one sheet of a workbook.
pub(super) struct Sheet {
    pub(super) location: Location,
    /// The sheet's name if it has one, and then the file's.
    pub(super) titles: Vec<String>,
    /// Only rows that hold something.
    pub(super) rows: Vec<Row>,
    /// Whether semicolons part the cells, as they do where the comma is the decimal mark.
    pub(super) semicolons: bool,
    /// Whether a spreadsheet would not show it.
    pub(super) hidden: bool,
}

pub(super) struct Row {
    /// As a spreadsheet shows it.
    pub(super) number: usize,
    /// The cells that hold something, with their columns, from left to right.
    pub(super) cells: Vec<(usize, String)>,
}

impl Row {
    /// Adds a cell without the blanks around it, unless nothing else is in it.
    pub(super) fn push(&mut self, column: usize, text: &str) {
        let text = text.trim_matches(is_blank);
        if !text.is_empty() {
            self.cells.push((column, text.to_owned()));
        }
    }

    pub(super) fn cell(&self, column: usize) -> Option<&str> {
        self.cells
            .iter()
            .find(|(at, _)| *at == column)
            .map(|(_, text)| text.as_str())
    }
}

/// `wanted` helps to tell the delimiter of a text file: it is the one that brings those headers out.
pub(super) fn read(
    source: Source,
    wanted: &[Column],
    findings: &mut Findings,
) -> Result<Vec<Sheet>, Finding> {
    let file = Location::file(source.name);
    let mut sheets = match source.bytes {
        #[cfg(feature = "xlsx")]
        [b'P', b'K', 3, 4, ..] => super::workbook::read(source.bytes, &file)?,
        #[cfg(not(feature = "xlsx"))]
        [b'P', b'K', 3, 4, ..] => {
            return Err(file.says("reading a workbook needs the feature `xlsx` of acm-model"));
        }
        [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            return Err(
                file.says("this is an old .xls workbook or one with a password; save it as .xlsx or CSV, without one")
            );
        }
        bytes => vec![delimited::read(bytes, &file, wanted, findings)?],
    };
    sheets.retain(|sheet| !sheet.rows.is_empty());
    for (sheet, row) in sheets
        .iter()
        .flat_map(|sheet| sheet.rows.iter().map(move |row| (sheet, row)))
    {
        limits::check_count("cells in a row", row.cells.len(), MOST_CELLS).map_err(|limit| {
            Location {
                row: Some(row.number),
                ..sheet.location.clone()
            }
            .says(limit)
        })?;
    }
    let stem = Path::new(source.name)
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy();
    sheets
        .iter_mut()
        .for_each(|sheet| sheet.titles.push(stem.to_string()));
    if sheets.is_empty() {
        Err(file.says("the file is empty"))
    } else {
        Ok(sheets)
    }
}

impl Sheet {
    pub(super) fn is_workbook(&self) -> bool {
        self.titles.len() > 1
    }
}
