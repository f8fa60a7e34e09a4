//! Why an extract cannot be used.

use std::io;

/// An extract cannot be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file cannot be read.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The file is something else, perhaps a roads table.
    #[error("this is not an OpenStreetMap extract")]
    NotAnExtract,
    /// The file is cut off or corrupt.
    #[error("the map is cut off or corrupt ({0}); download it again")]
    Damaged(String),
    /// The file is well formed, but of a kind that is not read.
    #[error("the map holds {0}, which acm does not read; use a plain extract")]
    Unsupported(String),
    /// The file holds no road for cars.
    #[error(
        "the map has no roads that a car may use; it needs ways tagged `highway` and their nodes"
    )]
    NoRoads,
    /// The file holds too many.
    #[error(transparent)]
    Limit(#[from] crate::limits::LimitError),
    /// The server stopped in the middle of the download, and left this message in the file.
    #[error("the download of the map stopped half-way ({0}); download it again, or a smaller area")]
    Incomplete(String),
}

impl Error {
    pub(super) fn damaged(cause: impl ToString) -> Self {
        Self::Damaged(cause.to_string())
    }

    /// The file is a history, as `evidence` shows.
    pub(super) fn history(evidence: String) -> Self {
        Self::Unsupported(format!("the history of its edits ({evidence})"))
    }
}
