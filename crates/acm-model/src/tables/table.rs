//! A sheet with its header found: cells by column, and mistakes by cell.

use std::cell::OnceCell;

use super::Findings;
use super::columns::{Column, has_other_unit};
use super::sheet::{Row, Sheet};
use super::values::{self, Decimals};
use crate::{Duration, Finding, Location};

/// A title and remarks may take up the rows above the header, but not more than this.
pub(super) const HEADER_WITHIN: usize = 50;

pub(super) struct Table {
    pub(super) sheet: Sheet,
    /// The position of the header among the sheet's rows.
    header: usize,
    known: Vec<(Column, usize)>,
    decimals: OnceCell<Decimals>,
}

impl Table {
    /// The header is the first row with the most `wanted` columns, or else the first of the widest.
    pub(super) fn new(sheet: Sheet, wanted: &[Column]) -> Self {
        let head = sheet.rows.iter().take(HEADER_WITHIN).enumerate().rev();
        let fit = |row: &Row| match Column::count_in(row, wanted) {
            0 => (0, row.cells.len()),
            count => (count, row.cells.len().min(2)),
        };
        let header = head.max_by_key(|(_, row)| fit(row)).map_or(0, |(at, _)| at);
        let known = sheet.rows[header]
            .cells
            .iter()
            .filter_map(|(at, text)| Some((Column::of(text, wanted)?, *at)))
            .collect();
        Self {
            sheet,
            header,
            known,
            decimals: OnceCell::new(),
        }
    }

    /// The first of the sheets with the most `wanted` columns. Another with as many gets a warning.
    pub(super) fn best(sheets: Vec<Sheet>, wanted: &[Column], findings: &mut Findings) -> Self {
        let mut tables = Vec::from_iter(sheets.into_iter().map(|sheet| Self::new(sheet, wanted)));
        let most = tables.iter().map(Self::known_columns).max();
        tables.retain(|table| Some(table.known_columns()) == most);
        let mut tables = tables.into_iter();
        let best = tables
            .next()
            .expect("a file without a sheet is refused when it is read");
        let message = format!(
            "left out, since only the first such sheet is read: {}",
            best.sheet.titles[0]
        );
        findings
            .warnings
            .extend(tables.map(|table| table.sheet.location.says(&message)));
        best
    }

    pub(super) fn known_columns(&self) -> usize {
        self.known.len()
    }

    pub(super) fn has(&self, column: Column) -> bool {
        self.position(column).is_some()
    }

    fn position(&self, column: Column) -> Option<usize> {
        self.known
            .iter()
            .find(|(known, _)| *known == column)
            .map(|&(_, at)| at)
    }

    pub(super) fn header_of(&self, column: Column) -> Option<&str> {
        self.header().text(column)
    }

    /// Gives the column `from` another meaning, or with `None` lets it pass through as text.
    pub(super) fn reinterpret(&mut self, from: Column, to: Option<Column>) {
        self.known = self
            .known
            .iter()
            .filter_map(|&(column, at)| Some((if column == from { to? } else { column }, at)))
            .collect();
    }

    fn header(&self) -> Record<'_> {
        Record {
            table: self,
            row: &self.sheet.rows[self.header],
        }
    }

    fn unknown_headers(&self) -> impl Iterator<Item = &(usize, String)> {
        self.header()
            .row
            .cells
            .iter()
            .filter(|(at, _)| self.known.iter().all(|(_, known)| known != at))
    }

    /// Says that `column` is missing, and which header may have been meant for it.
    pub(super) fn missing(&self, column: Column, advice: &str) -> Finding {
        let (name, header) = (column.name(), self.header());
        match self
            .unknown_headers()
            .find(|(_, text)| column.resembles(text))
        {
            Some((at, text)) => header.at(Some(*at)).says(format!(
                "there is no column `{name}`; did you mean `{name}` by `{text}`?"
            )),
            None => {
                let found = Vec::from_iter(
                    header
                        .row
                        .cells
                        .iter()
                        .take(12)
                        .map(|(_, text)| values::quoted(text)),
                )
                .join(", ");
                header.at(None).says(format!(
                    "there is no column `{name}` among the headers {found}; {advice}"
                ))
            }
        }
    }

    /// Notes the `columns` that are missing; true if all are there.
    pub(super) fn require(
        &self,
        columns: &[Column],
        advice: &str,
        findings: &mut Findings,
    ) -> bool {
        findings.mistakes.extend(
            columns
                .iter()
                .filter(|&&column| !self.has(column))
                .map(|&column| self.missing(column, advice)),
        );
        columns.iter().all(|&column| self.has(column))
    }

    /// Notes columns that stand twice or are in another unit, and headers that look like a mistyped one of `wanted`.
    pub(super) fn inspect(&self, wanted: &[Column], findings: &mut Findings) {
        for &(column, at) in self
            .known
            .iter()
            .filter(|&&(column, at)| self.position(column) != Some(at))
        {
            findings
                .mistakes
                .push(self.header().at(Some(at)).says(format!(
                    "a second column means `{}`; remove or rename one",
                    column.name()
                )));
        }
        for at in [Column::Minutes, Column::MaxDetour]
            .into_iter()
            .filter_map(|column| self.position(column))
        {
            if let Some(text) = self
                .header()
                .row
                .cell(at)
                .filter(|text| has_other_unit(text))
            {
                let message = format!(
                    "{} must be in minutes; convert its values",
                    values::quoted(text)
                );
                findings
                    .mistakes
                    .push(self.header().at(Some(at)).says(message));
            }
        }
        for (at, text) in self
            .unknown_headers()
            .filter(|(_, text)| Column::of(text, wanted).is_none())
        {
            let mut absent = wanted.iter().filter(|&&column| !self.has(column));
            let mistyped = absent.clone().find(|column| column.resembles(text));
            if let Some(column) =
                mistyped.or_else(|| absent.find(|column| column.is_hinted_by(text)))
            {
                let message = format!(
                    "the column `{text}` is read as plain text; did you mean `{}`?",
                    column.name()
                );
                findings
                    .warnings
                    .push(self.header().at(Some(*at)).says(message));
            }
        }
    }

    /// The rows below the header. One that spills past it is a mistake, since its cells may have shifted.
    pub(super) fn records(&self, findings: &mut Findings) -> Vec<Record<'_>> {
        let header = self.header().row;
        let width = header.cells.last().map_or(0, |(at, _)| at + 1);
        let rows = self.sheet.rows[self.header + 1..]
            .iter()
            .filter(|row| row.cells != header.cells);
        let fits = |record: &Record| {
            let stray = record
                .row
                .cells
                .iter()
                .find(|(at, _)| *at >= width && !self.sheet.is_workbook());
            findings.mistakes.extend(stray.map(|(at, text)| {
                let cause = "the row has more cells than the header; put quotes around a value that holds the delimiter, such as a decimal comma";
                record.at(Some(*at)).says(format!("{} has no header: {cause}", values::quoted(text)))
            }));
            stray.is_none()
        };
        rows.map(|row| Record { table: self, row })
            .filter(fits)
            .collect()
    }

    fn decimals(&self) -> Decimals {
        *self.decimals.get_or_init(|| {
            let numeric = [Column::Lat, Column::Lon, Column::Minutes, Column::MaxDetour]
                .map(|column| self.position(column));
            let cells = self
                .sheet
                .rows
                .iter()
                .flat_map(|row| numeric.into_iter().filter_map(|at| row.cell(at?)));
            Decimals::of(cells, self.sheet.semicolons)
        })
    }
}

/// One row of a table.
#[derive(Clone, Copy)]
pub(super) struct Record<'a> {
    table: &'a Table,
    row: &'a Row,
}

impl<'a> Record<'a> {
    /// `None` if the column is missing, or the cell is empty or a dash. Only a node may be named by a dash.
    pub(super) fn text(&self, column: Column) -> Option<&'a str> {
        let is_node = matches!(column, Column::Node | Column::From | Column::To);
        self.as_typed(column)
            .filter(|text| is_node || !values::is_dash(text))
    }

    fn as_typed(&self, column: Column) -> Option<&'a str> {
        self.row.cell(self.table.position(column)?)
    }

    fn at(&self, column: Option<usize>) -> Location {
        Location {
            row: Some(self.row.number),
            column,
            ..self.table.sheet.location.clone()
        }
    }

    pub(super) fn location(&self) -> Location {
        self.at(None)
    }

    pub(super) fn cell(&self, column: Column) -> Location {
        self.at(self.table.position(column))
    }

    /// Says `message` about this row's cell in `column`.
    pub(super) fn says(&self, column: Column, message: impl std::fmt::Display) -> Finding {
        self.cell(column)
            .says(format!("{}: {message}", column.name()))
    }

    /// The cell's text, which must not be empty.
    pub(super) fn required(&self, column: Column) -> Result<&'a str, Finding> {
        self.text(column)
            .ok_or_else(|| match self.as_typed(column) {
                Some(_) => self.says(column, "the cell needs a value, and a dash is none"),
                None => self.says(column, "the cell is empty"),
            })
    }

    /// The cell's value; `None` if it is empty or, with a mistake noted, if `parse` fails.
    pub(super) fn value<T, E: std::fmt::Display>(
        &self,
        column: Column,
        findings: &mut Findings,
        parse: impl FnOnce(&'a str) -> Result<T, E>,
    ) -> Option<T> {
        findings.keep(parse(self.text(column)?).map_err(|cause| self.says(column, cause)))
    }

    pub(super) fn minutes(&self, column: Column, findings: &mut Findings) -> Option<Duration> {
        self.value(column, findings, |text| {
            values::minutes(text, || self.table.decimals())
        })
    }

    /// The headers and values of the columns that acm does not know, and of `also`.
    pub(super) fn notes(&self, also: &[Column]) -> Vec<(String, String)> {
        let passes = |at: usize| {
            self.table
                .known
                .iter()
                .all(|(column, known)| *known != at || also.contains(column))
        };
        let header = |at: usize| {
            self.table
                .header()
                .row
                .cell(at)
                .map_or_else(|| format!("column {}", at + 1), str::to_owned)
        };
        self.row
            .cells
            .iter()
            .filter(|(at, _)| passes(*at))
            .map(|(at, text)| (header(*at), text.clone()))
            .collect()
    }
}
