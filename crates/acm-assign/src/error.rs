//! What this crate refuses.

use acm_model::RosterError;
use acm_model::limits::LimitError;

/// The largest cost in a matching, and the negative of the smallest.
pub(crate) const MAX_COST: i64 = 2_000_000_000;

/// Input that cannot be planned with. A customer who cannot be served is no error.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The roster contradicts itself.
    #[error(transparent)]
    Roster(#[from] RosterError),
    /// A size or a time is past its limit.
    #[error(transparent)]
    Limit(#[from] LimitError),
    /// The travel times are not those of this roster.
    #[error("the table `{0}` does not have the size that the roster needs")]
    Shape(&'static str),
    /// An option or an assignment holds an id that is not in the roster.
    #[error("{0} names someone who is not in the roster")]
    UnknownId(&'static str),
    /// A cost is past what [`cheapest_matching`](crate::cheapest_matching) takes.
    #[error("the cost in row {row}, column {column} lies outside ±{MAX_COST}")]
    Cost {
        /// Its row, counted from 0.
        row: usize,
        /// Its column, counted from 0.
        column: usize,
    },
}
