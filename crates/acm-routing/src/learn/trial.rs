//! How near planned times come to real ones.

use acm_model::Duration;
use acm_model::traffic::{Pace, Speeds};

use super::course::Course;
use super::median::median;

/// Planned times beside real ones, for drives that were held out of the fit that timed them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Trial {
    /// How many drives were timed.
    pub drives: usize,
    /// On empty roads.
    pub before: Accuracy,
    /// With speeds learned from the other drives.
    pub after: Accuracy,
}

/// How far planned times are from real ones, as shares of the real time.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Accuracy {
    /// The mean absolute error.
    pub error: f64,
    /// The median signed error: negative if planned times are too short.
    pub bias: f64,
}

impl Accuracy {
    /// Of at least one [`signed_error`].
    pub(super) fn of(errors: Vec<f64>) -> Self {
        Self {
            error: errors.iter().map(|error| error.abs()).sum::<f64>() / errors.len() as f64,
            bias: median(errors),
        }
    }
}

pub(super) fn signed_error(planned: Duration, course: &Course) -> f64 {
    planned.seconds() / course.took.seconds() - 1.0
}

/// Times drives as a plan would.
pub(super) struct Stopwatch<'a> {
    speeds: &'a Speeds,
    by_weekday: [Option<Pace>; 7],
}

impl<'a> Stopwatch<'a> {
    pub(super) fn new(speeds: &'a Speeds) -> Self {
        Self {
            speeds,
            by_weekday: Default::default(),
        }
    }

    /// `leg` is the drive's street time under the same speeds.
    pub(super) fn time(&mut self, course: &Course, leg: Duration) -> Duration {
        let pace = self.by_weekday[usize::from(course.date.weekday())]
            .get_or_insert_with(|| self.speeds.pace(Some(course.date)));
        pace.arrival(course.left, leg) - course.left
    }
}
