//! The plan as rows and cells, for the formats that are tables.

use std::fmt;

use acm_model::{Clock, Duration};

use super::{Row, Who};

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

/// A time in minutes, to one decimal.
pub(super) fn minutes(time: Duration) -> f64 {
    // Adding zero turns a negative zero into a plain one.
    (time.minutes() * 10.0).round() / 10.0 + 0.0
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

/// Cells under headers. A header that a row lacks leaves that cell empty.
#[derive(Default)]
pub(super) struct Table {
    pub(super) headers: Vec<String>,
    rows: Vec<Vec<Cell>>,
}

impl Table {
    pub(super) fn new(headers: &[&str]) -> Self {
        Self {
            headers: headers.iter().map(|&header| header.to_owned()).collect(),
            rows: Vec::new(),
        }
    }

    /// Adds a row, and a column for each header that is new.
    pub(super) fn push<H: AsRef<str>>(&mut self, cells: impl IntoIterator<Item = (H, Cell)>) {
        let mut row = Vec::new();
        for (header, cell) in cells {
            // Two columns of a roster may share a header.
            let vacant = |&at: &usize| {
                self.headers[at] == header.as_ref()
                    && matches!(row.get(at), None | Some(Cell::Empty))
            };
            let at = (0..self.headers.len()).find(vacant).unwrap_or_else(|| {
                self.headers.push(header.as_ref().to_owned());
                self.headers.len() - 1
            });
            row.resize(row.len().max(at + 1), Cell::Empty);
            row[at] = cell;
        }
        self.rows.push(row);
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = impl Iterator<Item = &Cell>> {
        self.rows.iter().map(|row| {
            row.iter()
                .chain(std::iter::repeat(&Cell::Empty))
                .take(self.headers.len())
        })
    }
}

/// The columns of the CSV and the workbook. The first three are read back.
pub(super) const PLAN_COLUMNS: &[&str] = &[
    "rep",
    "customer",
    "station",
    "office",
    "leaves",
    "at_customer",
    "at_station",
    "arrival",
    "direct_minutes",
    "trip_minutes",
    "detour_minutes",
    "backup",
    "backup_extra_minutes",
];

impl Who<'_> {
    /// The columns that pass through, each headed like `customer: phone`.
    fn note_cells(self) -> impl Iterator<Item = (String, Cell)> {
        self.party
            .notes
            .iter()
            .map(move |(header, value)| (format!("{}: {header}", self.role), Cell::text(value)))
    }

    /// The row of someone who has no trip.
    pub(super) fn cells_with_reason(self, reason: &str) -> Vec<(String, Cell)> {
        let approximate = self
            .approximate()
            .then(|| ("approximate", Cell::text(self.role)));
        let cells = [
            (self.role, Cell::text(self.name())),
            ("reason", Cell::text(reason)),
        ]
        .into_iter()
        .chain(approximate);
        cells
            .map(|(header, cell)| (header.to_owned(), cell))
            .chain(self.note_cells())
            .collect()
    }
}

impl Row<'_> {
    pub(super) fn cells(&self) -> Vec<(String, Cell)> {
        let trip = self.trip;
        let mut cells = Vec::from_iter(self.calls().map(|who| (who.role, Cell::text(who.name()))));
        cells.extend([
            ("leaves", Cell::Clock(trip.leaves)),
            ("arrival", Cell::Clock(trip.arrives)),
            ("direct_minutes", Cell::Minutes(trip.direct)),
            ("trip_minutes", Cell::Minutes(trip.time())),
            ("detour_minutes", Cell::Minutes(trip.detour())),
        ]);
        if let Some(pickup) = &self.pickup {
            cells.push(("at_customer", Cell::Clock(pickup.times.collect.begins)));
            cells.push(("at_station", Cell::Clock(pickup.times.drop.begins)));
            if let Some((backup, extra)) = pickup.backup {
                cells.extend([
                    ("backup", Cell::text(backup)),
                    ("backup_extra_minutes", Cell::Minutes(extra)),
                ]);
            }
        }
        let approximate = self.approximate();
        cells.extend(
            (!approximate.is_empty()).then(|| ("approximate", Cell::text(approximate.join("; ")))),
        );
        let named = cells
            .into_iter()
            .map(|(header, cell)| (header.to_owned(), cell));
        named
            .chain(self.calls().flat_map(Who::note_cells))
            .collect()
    }
}
