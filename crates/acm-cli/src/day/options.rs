//! What a caller can say about a day.

use acm_assign::Objective;
use acm_model::{Clock, Duration};

use crate::input::Input;

/// The options of `acm plan` and `acm check`. Start from the default, which sets none.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DayOptions {
    /// When reps leave who have no time of their own; 08:00.
    pub start: Option<Clock>,
    /// How many metres a place may be from a road; 500.
    pub snap_limit: Option<f64>,
    /// A factor on every driving time; 1.
    pub traffic: Option<f64>,
    /// What makes one plan better than another that serves as many.
    pub objective: Option<Objective>,
    /// The reps, customers and stations to leave out; `rep:NAME` if a name is in two roles.
    pub without: Vec<String>,
    /// An earlier plan, and what it is for.
    pub saved: Option<SavedPlan>,
    /// With a plan to keep, the cost of each customer who loses their rep; 5 minutes.
    pub change_cost: Option<Duration>,
}

/// A plan in a file: JSON, a workbook, or any table with the columns `rep` and `customer`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum SavedPlan {
    /// The new plan is to stay close to it. Names that have left the roster are passed over.
    Keep(Input),
    /// It is to be judged. Every name must be in the roster.
    Check(Input),
}
