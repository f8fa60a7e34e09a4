//! Tells a caller how long steps are getting on.

use std::fmt;
use std::sync::Arc;

/// News of a long step. Steps come one after another.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Update {
    /// A step begins, such as "Reading the streets".
    Began(&'static str),
    /// This share of the step is done, from 0 to 1. A step of unknown length sends none.
    Reached(f64),
    /// The step is over, whether or not it succeeded.
    Ended,
}

/// Where [`Update`]s go. By default they go nowhere.
#[derive(Clone)]
pub struct Progress(Arc<dyn Fn(Update) + Send + Sync>);

impl Progress {
    /// Sends every update to `listener`, from any thread.
    pub fn new(listener: impl Fn(Update) + Send + Sync + 'static) -> Self {
        Self(Arc::new(listener))
    }

    /// Begins a step, which ends when the result is dropped.
    pub(crate) fn begin(&self, what: &'static str) -> Step {
        (self.0)(Update::Began(what));
        Step(self.clone())
    }
}

impl Default for Progress {
    fn default() -> Self {
        Self::new(|_| {})
    }
}

impl fmt::Debug for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Progress").finish_non_exhaustive()
    }
}

/// A step that is under way.
pub(crate) struct Step(Progress);

impl Step {
    /// A function that the work calls with its share done.
    pub(crate) fn meter(&self) -> impl Fn(f64) + Send + Sync + use<> {
        let Progress(listener) = self.0.clone();
        move |share| listener(Update::Reached(share))
    }
}

impl Drop for Step {
    fn drop(&mut self) {
        let Progress(listener) = &self.0;
        listener(Update::Ended);
    }
}
