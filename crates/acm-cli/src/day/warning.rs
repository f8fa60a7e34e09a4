//! What a dispatcher should know about a day, though it stops nothing.

use std::fmt;

use acm_model::{Clock, Finding};

use super::trouble::{Doubt, Unplaced, Whom};

/// Something that may be a mistake. It prints as one sentence that names the place.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// Something looks odd in a roster, a roads table or a saved plan.
    Input(Finding),
    /// A party is on the map, but perhaps not where they should be.
    Doubtful(Whom, Doubt),
    /// A station is on no road, and takes no computers.
    StationUnplaced(Whom, Unplaced),
    /// A customer is on no road.
    CustomerUnplaced(Whom, Unplaced),
    /// A rep cannot drive today, for this reason.
    RepLeftOut(Whom, String),
    /// A rep misses their `arrive_by` even without a pickup.
    #[non_exhaustive]
    LateAnyway {
        /// Who it is.
        rep: Whom,
        /// When they reach the office.
        arrives: Clock,
        /// Their `arrive_by`.
        due: Clock,
    },
    /// A change cost was given, but no plan to keep.
    ChangeCostUnused,
    /// The cache could not be written, for this reason.
    CacheNotWritten(String),
}

impl Warning {
    /// Whether it belongs in a report, which must not depend on the machine that made it.
    pub(crate) fn concerns_the_plan(&self) -> bool {
        !matches!(self, Self::CacheNotWritten(_))
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(finding) => write!(f, "{finding}"),
            Self::Doubtful(whom, doubt) => write!(f, "{whom}: {doubt}"),
            Self::StationUnplaced(whom, cause) => write!(f, "{whom} is left out: {cause}"),
            Self::CustomerUnplaced(whom, cause) => write!(f, "{whom} cannot be served: {cause}"),
            Self::RepLeftOut(whom, cause) => write!(f, "{whom} is left out: {cause}"),
            Self::LateAnyway { rep, arrives, due } => write!(
                f,
                "{rep} arrives at {arrives} even without a pickup, after their arrive_by of {due}"
            ),
            Self::ChangeCostUnused => f.write_str("--change-cost has no effect without --keep"),
            Self::CacheNotWritten(cause) => {
                write!(f, "{cause}; the map will be prepared again next time")
            }
        }
    }
}
