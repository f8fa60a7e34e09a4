//! Where in an input something stands.

use std::fmt;
use std::sync::Arc;

/// A file, or a row or cell in it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Location {
    /// The file's name, with the sheet's for a workbook.
    pub source: Arc<str>,
    /// The row as a spreadsheet shows it, counted from 1.
    pub row: Option<usize>,
    /// The column, counted from 0.
    pub column: Option<usize>,
}

impl Location {
    /// A whole file.
    pub fn file(name: &str) -> Self {
        Self {
            source: name.into(),
            row: None,
            column: None,
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.row, self.column) {
            (Some(row), Some(column)) => write!(
                f,
                "{}, row {row} (cell {}{row})",
                self.source,
                letters(column)
            ),
            (Some(row), None) => write!(f, "{}, row {row}", self.source),
            (None, _) => f.write_str(&self.source),
        }
    }
}

/// A, B, … Z, AA, AB, …
fn letters(column: usize) -> String {
    let prefix = if column < 26 {
        String::new()
    } else {
        letters(column / 26 - 1)
    };
    format!("{prefix}{}", char::from(b'A' + (column % 26) as u8))
}

#[cfg(test)]
mod tests {
    #[test]
    fn columns_are_lettered_as_in_a_spreadsheet() {
        assert_eq!(
            [0, 25, 26, 701, 702].map(super::letters),
            ["A", "Z", "AA", "ZZ", "AAA"]
        );
    }
}
