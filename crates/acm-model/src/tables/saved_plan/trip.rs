//! A trip as a saved plan tells it.

use crate::{Clock, Duration, Point, Visit};

/// One rep's trip, by names.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SavedTrip {
    /// Who drives.
    pub rep: String,
    /// Whether they were sent out from their office, and not from home.
    pub from_office: bool,
    /// When they set out, if the plan says. It is also known of a trip that was edited.
    pub leaves: Option<Clock>,
    /// What they collect, in the order driven. An edited plan may list more than a rep can carry.
    pub pickups: Vec<SavedPickup>,
    /// `None` if the plan has no times for this trip, or the trip was edited since it got them.
    pub times: Option<SavedTimes>,
}

/// One computer of a [`SavedTrip`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SavedPickup {
    /// Whose it is.
    pub customer: String,
    /// Where it is dropped; the best station, if `None`.
    pub station: Option<String>,
    /// Where the customer is, so that a trip can be shown after their ticket has been closed.
    pub point: Option<Point>,
}

/// The times of a [`SavedTrip`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SavedTimes {
    /// The stop at each customer, in the order of the pickups.
    pub collects: Vec<Visit>,
    /// The stop at the station; `None` without a pickup.
    pub drop: Option<Visit>,
    /// When the rep reaches the office.
    pub arrives: Clock,
    /// How long the way takes without a pickup.
    pub direct: Duration,
    /// Whether these are acm's own record, to a tenth of a second. If not, they are the minutes
    /// that the plan shows: its stops seem to take no time, and an edit cannot be noticed.
    pub exact: bool,
}
