//! The best morning plan for given travel times, by pathfinding's `kuhn_munkres`.
//!
//! [`plan`] decides which rep collects from which customer, exactly optimally, and says why anyone
//! is left over. [`check`] judges a plan that someone else made. [`cheapest_matching`] is the plain
//! assignment problem. The times can come from anywhere: this crate never sees a road.
//!
//! ```
//! use acm_assign::{Duration, Options, Roster, TravelTimes, plan};
//!
//! let mut roster = Roster::new();
//! let office = roster.add_office("Centre");
//! let ana = roster.add_rep("Ana", office);
//! roster.add_rep("Bo", office);
//! roster.add_customer("Rossi");
//! roster.add_station("North");
//!
//! let times = TravelTimes::from_fn(&roster, |from, to| {
//!     let neighbours = from.name == "Ana" && to.name == "Rossi";
//!     Some(Duration::from_minutes(if neighbours { 1 } else { 5 }))
//! })?;
//! let plan = plan(&roster, &times, &Options::default())?;
//!
//! assert_eq!(plan.assignments()[0].rep, ana);
//! assert_eq!(plan.average_arrival().unwrap().to_string(), "08:08");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The types of a roster and a plan are in [`model`], so this crate is the only dependency needed.
//!
//! Work runs on rayon's current thread pool. Among equally good plans the choice depends on names
//! alone, never on the order of the roster or the number of threads.

mod audit;
mod changes;
mod detours;
mod matching;
mod morning;
mod nearest;
mod options;
mod packing;
mod planner;
mod reasons;
mod rules;
mod wording;

pub use acm_model as model;
use acm_model::RosterError;
use acm_model::limits::LimitError;
pub use acm_model::{Assignment, Clock, Duration, Plan, Roster, TravelTimes};
pub use audit::{Verdict, Violation, check};
pub use changes::{Change, changes};
pub use matching::{Matching, cheapest_matching};
pub use options::{Objective, Options};
pub use planner::{check_size, plan, plan_with_progress};
pub use wording::{describe_reason, describe_violation};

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
    /// A cost is past what [`cheapest_matching`] takes.
    #[error(
        "the cost in row {row}, column {column} lies outside ±{}",
        matching::MAX_COST
    )]
    Cost {
        /// Its row, counted from 0.
        row: usize,
        /// Its column, counted from 0.
        column: usize,
    },
}
