//! Cells under headers, for the formats that are tables.

use std::fmt;

use acm_model::{Clock, Duration};

use super::words::minutes;

#[derive(Clone)]
pub(super) enum Cell {
    Empty,
    Text(String),
    Count(usize),
    Clock(Clock),
    Minutes(Duration),
}

impl Cell {
    pub(super) fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => Ok(()),
            Self::Text(text) => f.write_str(text),
            Self::Count(count) => write!(f, "{count}"),
            Self::Clock(clock) => write!(f, "{clock}"),
            Self::Minutes(time) => write!(f, "{:.1}", minutes(*time)),
        }
    }
}

/// It grows a row at a time, and by a column whenever a row has a new header.
pub(super) struct Table {
    pub(super) headers: Vec<String>,
    /// A row ends at its last filled cell.
    rows: Vec<Vec<Cell>>,
}

impl Table {
    pub(super) fn new(headers: &[&str]) -> Self {
        Self {
            headers: headers.iter().map(|&header| header.to_owned()).collect(),
            rows: Vec::new(),
        }
    }

    pub(super) fn begin_row(&mut self) {
        self.rows.push(Vec::new());
    }

    /// Fills a cell of the last row.
    pub(super) fn set(&mut self, header: &str, cell: Cell) {
        self.set_in_row(self.rows.len().saturating_sub(1), header, cell);
    }

    /// Two columns of a roster may share a header, so a filled cell is never written over.
    pub(super) fn set_in_row(&mut self, row: usize, header: &str, cell: Cell) {
        if row >= self.rows.len() {
            self.rows.resize(row + 1, Vec::new());
        }
        let cells = &mut self.rows[row];
        let is_vacant = |column: usize| matches!(cells.get(column), None | Some(Cell::Empty));
        let column = (0..self.headers.len())
            .find(|&column| self.headers[column] == header && is_vacant(column))
            .unwrap_or(self.headers.len());
        if column == self.headers.len() {
            self.headers.push(header.to_owned());
        }
        if column >= cells.len() {
            cells.resize(column + 1, Cell::Empty);
        }
        cells[column] = cell;
    }

    pub(super) fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn row(&self, row: usize) -> impl Iterator<Item = &Cell> {
        (0..self.headers.len()).map(move |column| self.cell(row, column))
    }

    pub(super) fn column(&self, column: usize) -> impl Iterator<Item = &Cell> {
        (0..self.rows.len()).map(move |row| self.cell(row, column))
    }

    fn cell(&self, row: usize, column: usize) -> &Cell {
        self.rows[row].get(column).unwrap_or(&Cell::Empty)
    }
}
