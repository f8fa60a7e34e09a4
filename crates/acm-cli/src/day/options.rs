//! What a caller can say about a day.

use acm_assign::Objective;
use acm_model::tables::Layout;
use acm_model::{Clock, Date, Duration};

use crate::input::Input;

/// The options of `acm plan` and `acm check`. Start from the default, which sets none.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DayOptions {
    /// The day to plan; any working day.
    pub date: Option<Date>,
    /// When reps leave who have no time of their own; 08:00.
    pub start: Option<Clock>,
    /// How many metres a place may be from a road; 500.
    pub snap_limit: Option<f64>,
    /// A factor on every driving time; 1.
    pub traffic: Option<f64>,
    /// Whether to use the built-in times of a dense city. They do not go with `speeds`.
    pub city_traffic: Option<bool>,
    /// The file that `acm learn` wrote.
    pub speeds: Option<Input>,
    /// The streets to take out, each by its name or by `LAT,LON`.
    pub closed: Vec<String>,
    /// What makes one plan better than another that serves as many.
    pub objective: Option<Objective>,
    /// How many customers a rep may visit who has no `carries` of their own; 1.
    pub carries: Option<u8>,
    /// How long to work on a proof; see [`acm_assign::Options::effort`].
    pub effort: Option<u32>,
    /// The reps, customers and stations to leave out; `rep:NAME` if a name is in two roles.
    pub without: Vec<String>,
    /// Those to bring back, whom a saved plan or the defaults leave out.
    pub with: Vec<String>,
    /// An earlier plan, and what it is for.
    pub saved: Option<SavedPlan>,
    /// With a plan to keep, the cost of each customer who loses their rep; 5 minutes.
    pub change_cost: Option<Duration>,
    /// With a plan to keep, the time at which to plan the rest of its morning.
    pub now: Option<Clock>,
    /// The headers of the notes that a slip shows; all of them.
    pub slip_notes: Option<Vec<String>>,
    /// How to read tables that do not use acm's own headers.
    pub layout: Option<Layout>,
    pub(super) defaults: Option<Box<DayOptions>>,
}

impl DayOptions {
    /// These options, with `defaults` for all that they leave open, as from a settings file.
    ///
    /// The settings of a plan that is checked, or continued at [`now`](Self::now), take the place
    /// of the defaults. Lists of absences and closed streets add up.
    pub fn or(mut self, defaults: Self) -> Self {
        self.defaults = Some(Box::new(defaults));
        self
    }

    pub(super) fn layout(&self) -> Option<&Layout> {
        self.layout
            .as_ref()
            .or_else(|| self.defaults.as_ref()?.layout())
    }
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

impl SavedPlan {
    pub(super) fn file(&self) -> &Input {
        match self {
            Self::Keep(file) | Self::Check(file) => file,
        }
    }
}

/// Today by this machine's clock, in its time zone.
pub fn today() -> Date {
    let now = jiff::ZonedDateTime::now();
    let first_day = || Date::new(1, 1, 1).expect("the calendar has a first day");
    Date::new(now.year(), now.month(), now.day()).unwrap_or_else(first_day)
}
