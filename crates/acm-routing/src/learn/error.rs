//! When drives teach too little.

use std::collections::BTreeMap;

use acm_model::traffic::Junk;

/// With fewer sound drives than this, speeds are a rough guess.
pub const ENOUGH_DRIVES: usize = 30;
/// With fewer sound drives than this, nothing is learned.
pub const FEWEST_DRIVES: usize = 10;

/// Nothing can be learned from these drives.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum LearnError {
    /// Fewer than [`FEWEST_DRIVES`] are sound.
    #[error(
        "too few drives can be used: {sound}; learning needs at least {FEWEST_DRIVES}, \
         and {ENOUGH_DRIVES} to be of help"
    )]
    TooFew {
        /// How many are.
        sound: usize,
        /// The others, by their positions among those given.
        junk: BTreeMap<usize, Junk>,
    },
    /// The times cannot be those of driving.
    #[error(
        "these drives take {ratio:.2} times as long as on empty roads, which no traffic explains; \
         are minutes and seconds mixed up?"
    )]
    WrongUnit {
        /// The median of real time over the time on empty roads.
        ratio: f64,
    },
    /// The drives cannot be routed.
    #[error(transparent)]
    Routing(#[from] crate::Error),
}
