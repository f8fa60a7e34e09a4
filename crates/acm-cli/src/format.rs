//! The kinds of report.

use std::path::Path;

/// A way to show a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For a terminal.
    Text,
    /// For programs.
    Json,
    /// One table, for a spreadsheet.
    Csv,
    /// Places and routes, for map tools.
    Geojson,
    /// One page with a map, which loads nothing.
    Html,
    /// A workbook.
    Xlsx,
}

impl Format {
    /// The format that the extension of `path` stands for.
    pub fn of_file(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "html" | "htm" => Some(Self::Html),
            "xlsx" => Some(Self::Xlsx),
            "csv" => Some(Self::Csv),
            "json" => Some(Self::Json),
            "geojson" => Some(Self::Geojson),
            "txt" => Some(Self::Text),
            _ => None,
        }
    }
}
